library_sources += files(
  'failure.cpp',
  'for_export.cpp',
  'layout.cpp',
  'linked_trie.cpp',
  'pattern_list.cpp',
  'table_storage.cpp',
)
