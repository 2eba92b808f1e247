library_sources += files(
  'alternatives.cpp',
  'case_folding.cpp',
  'choices.cpp',
  'class_states.cpp',
  'columns.cpp',
  'frontier.cpp',
  'iupac.cpp',
  'limits.cpp',
  'pattern.cpp',
  'read_hex.cpp',
  'syntax.cpp',
  'write_hex.cpp',
)
