library_sources += files('crc32.cpp', 'envelope.cpp', 'load.cpp', 'save.cpp')
