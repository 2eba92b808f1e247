public_include = include_directories('../include')

# Headers only: loading libhwy.so would add milliseconds to the start of every program.
highway = dependency('libhwy', version: '>=1.0.3', include_type: 'system').partial_dependency(
  compile_args: true,
  includes: true,
)

library_sources = files('automaton.cpp', 'stream.cpp', 'version.cpp')
subdir('build')
subdir('scan')
subdir('select')
subdir('split')
subdir('export/dot')
subdir('export/page')
subdir('export/c_header')
subdir('export/image')
subdir('c_api')

export_only_ours = '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map'

libkmpdfa = library('kmpdfa', library_sources,
  include_directories: public_include,
  dependencies: highway,
  cpp_args: '-DKMPDFA_VERSION="@0@"'.format(meson.project_version()),
  gnu_symbol_visibility: 'inlineshidden',
  link_args: cpp.get_supported_link_arguments(export_only_ours),
  link_depends: 'exports.map',
  # The soname's number is that of the binary interface, which test/abi holds still.
  version: '2.' + meson.project_version().split('.')[1] + '.' + meson.project_version().split('.')[2],
  install: true,
)

kmpdfa_dep = declare_dependency(link_with: libkmpdfa, include_directories: public_include)
meson.override_dependency('kmpdfa', kmpdfa_dep)
