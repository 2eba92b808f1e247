library_sources += files(
  'automaton.cpp',
  'export.cpp',
  'options.cpp',
  'search.cpp',
  'snapshot.cpp',
  'split.cpp',
  'status.cpp',
)
