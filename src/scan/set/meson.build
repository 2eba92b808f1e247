library_sources += files('filter.cpp', 'nibbles.cpp', 'tiers.cpp')
