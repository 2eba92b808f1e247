library_sources += files('costs.cpp', 'members.cpp', 'names.cpp', 'table_text.cpp', 'writer.cpp')
