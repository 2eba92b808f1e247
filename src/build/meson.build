library_sources += files('failure.cpp', 'layout.cpp', 'pattern_list.cpp', 'table_storage.cpp')
