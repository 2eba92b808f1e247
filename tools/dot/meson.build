kmpdfa_dot = executable('kmpdfa-dot', 'graphviz.cpp', 'main.cpp',
  dependencies: tools_common_dep,
  override_options: lightly_optimised,
  install: true,
)
meson.override_find_program('kmpdfa-dot', kmpdfa_dot)
