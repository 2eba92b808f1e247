library_sources += files('filter.cpp', 'nibbles.cpp', 'strides.cpp', 'tier.cpp', 'tier_shapes.cpp')
