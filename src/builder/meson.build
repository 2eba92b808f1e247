library_sources += files(
  'allowed_bytes.cpp',
  'failure.cpp',
  'layout.cpp',
  'linked_trie.cpp',
  'pattern_list.cpp',
  'saved_table.cpp',
  'table_check.cpp',
  'table_storage.cpp',
  'trie_storage.cpp',
)
subdir('class_patterns')
