library_sources += files('grams.cpp', 'probes.cpp', 'shifts.cpp')
