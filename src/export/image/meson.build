library_sources += files('crc32.cpp', 'load.cpp', 'save.cpp')
