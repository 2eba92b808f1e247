kmpdfa_find = executable('kmpdfa-find',
  'input.cpp',
  'main.cpp',
  'printer.cpp',
  'progress.cpp',
  'scouts.cpp',
  'search.cpp',
  dependencies: [tools_common_dep, dependency('threads')],
  install: true,
)
meson.override_find_program('kmpdfa-find', kmpdfa_find)
