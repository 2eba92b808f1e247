library_sources += files('lanes.cpp', 'walk.cpp')
