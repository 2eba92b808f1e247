library_sources += files('ready.cpp')
