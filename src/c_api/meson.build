library_sources += files(
  'automaton.cpp',
  'export.cpp',
  'options.cpp',
  'search.cpp',
  'split.cpp',
  'status.cpp',
)
