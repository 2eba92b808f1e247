library_sources += files(
  'filter.cpp',
  'nibbles.cpp',
  'openings.cpp',
  'strides.cpp',
  'tier.cpp',
  'tier_shapes.cpp',
)
