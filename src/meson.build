public_include = include_directories('../include')

library_sources = files('automaton.cpp', 'variant.cpp', 'version.cpp')
writer_sources = []  # What writes pictures, pages and C headers.
subdir('store')
subdir('builder')
subdir('scan')
subdir('confirm')
subdir('select')
subdir('split')
subdir('export')
subdir('c_api')

library_settings = {
  'include_directories': public_include,
  'gnu_symbol_visibility': 'inlineshidden',
}

builds_dll = for_windows and get_option('default_library') != 'static'
export_args = builds_dll ? ['-DKMPDFA_BUILDING_DLL'] : []

# A target apart, or Meson would have kmpdfa.pc require Highway of every user.
vector_code = static_library('kmpdfa-vector', vector_sources,
  dependencies: highway,
  cpp_args: vector_args,
  kwargs: library_settings,
)

# These are linked first. So where the rest calls an inline function that they use too, and does not
# inline the call, it gets their slower copy. No search makes such a call.
writers = static_library('kmpdfa-writers', writer_sources,
  cpp_args: export_args,
  override_options: lightly_optimised,
  kwargs: library_settings,
)

# The soname's number is that of the binary interface, which test/abi holds still.
abi_version = '2'
release = meson.project_version().split('.')

export_only_ours = '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map'

libkmpdfa = library('kmpdfa', library_sources,
  objects: [
    vector_code.extract_all_objects(recursive: false),
    writers.extract_all_objects(recursive: false),
  ],
  cpp_args: [
    '-DKMPDFA_VERSION="@0@"'.format(meson.project_version()),
    export_args,
    searching_args,
  ],
  link_args: for_windows ? [] : cpp.get_supported_link_arguments(export_only_ours),
  link_depends: 'exports.map',
  version: '.'.join(abi_version, release[1], release[2]),
  install: not get_option('wheel'),
  kwargs: library_settings,
)

kmpdfa_dep = declare_dependency(link_with: libkmpdfa, include_directories: public_include)
meson.override_dependency('kmpdfa', kmpdfa_dep)
