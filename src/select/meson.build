library_sources += files(
  'buffer.cpp',
  'checkpoint.cpp',
  'queue.cpp',
  'rule_tables.cpp',
  'selector.cpp',
  'stream.cpp',
  'text.cpp',
)
