library_sources += files('../portable.cpp', 'crc32.cpp', 'load.cpp', 'save.cpp')
