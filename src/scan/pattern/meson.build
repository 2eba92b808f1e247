library_sources += files('class_probes.cpp', 'grams.cpp', 'probes.cpp', 'shifts.cpp')
