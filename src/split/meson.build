library_sources += files('replace.cpp', 'splitter.cpp')
