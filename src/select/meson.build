library_sources += files(
  'anchored.cpp',
  'buffer.cpp',
  'checkpoint.cpp',
  'queue.cpp',
  'rule_tables.cpp',
  'selector.cpp',
  'stream.cpp',
  'text.cpp',
  'word_characters.cpp',
)
