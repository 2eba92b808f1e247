kmpdfa_gen = executable('kmpdfa-gen', 'main.cpp', 'sizes.cpp',
  dependencies: tools_common_dep,
  install: true,
)
meson.override_find_program('kmpdfa-gen', kmpdfa_gen)
