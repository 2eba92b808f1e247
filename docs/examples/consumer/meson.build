# A project of its own, which uses an installed kmpdfa or else subprojects/kmpdfa.wrap.
project('search', 'c', 'cpp', default_options: ['cpp_std=c++20'])

kmpdfa = dependency('kmpdfa')
executable('search', 'search.cpp', dependencies: kmpdfa)
executable('search-c', 'search.c', dependencies: kmpdfa)

winston_h = custom_target(output: 'winston.h',
  command: [find_program('kmpdfa-gen'), '--name', 'winston', 'WINSTON', '-o', '@OUTPUT@'],
)
executable('scan', 'scan.c', winston_h)
