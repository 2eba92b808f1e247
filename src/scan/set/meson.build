library_sources += files(
  'best_run.cpp',
  'filter.cpp',
  'nibbles.cpp',
  'pieces.cpp',
  'search.cpp',
  'strides.cpp',
  'tier.cpp',
  'tier_shapes.cpp',
)
