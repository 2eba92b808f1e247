library_sources += files(
  'grams.cpp',
  'instruction_set.cpp',
  'lanes.cpp',
  'nibbles.cpp',
  'plan.cpp',
  'probes.cpp',
  'vector/targets.cpp',
  'walk.cpp',
)
