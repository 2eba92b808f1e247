writer_sources += files(
  'costs.cpp',
  'members.cpp',
  'names.cpp',
  'packing.cpp',
  'rows.cpp',
  'table_text.cpp',
  'writer.cpp',
)
