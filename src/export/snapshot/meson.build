library_sources += files('open.cpp', 'save.cpp', 'source.cpp', 'system.cpp')
