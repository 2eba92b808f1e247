library_sources += files(
  'comparer.cpp',
  'confirmer.cpp',
  'lookback.cpp',
  'piece_index.cpp',
  'table_reporter.cpp',
)
