library_sources += files('targets.cpp')
