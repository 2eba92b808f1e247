library_sources += files('nibbles.cpp')
