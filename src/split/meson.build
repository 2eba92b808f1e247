library_sources += files('replace.cpp')
