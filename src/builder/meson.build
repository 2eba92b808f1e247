library_sources += files(
  'allowed_bytes.cpp',
  'failure.cpp',
  'layout.cpp',
  'linked_trie.cpp',
  'pattern_list.cpp',
  'table_storage.cpp',
)
subdir('classes')
