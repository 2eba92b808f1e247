kmpdfa_gen = executable('kmpdfa-gen', 'main.cpp', 'sizes.cpp',
  dependencies: tools_common_dep,
  override_options: lightly_optimised,
  install: true,
)
meson.override_find_program('kmpdfa-gen', kmpdfa_gen)
