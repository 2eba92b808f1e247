install_subdir('../include/kmpdfa', install_dir: get_option('includedir'))

if have_tools
  foreach tool : ['find', 'dot', 'gen']
    install_man('../docs/man/kmpdfa-@0@.1'.format(tool))
  endforeach
endif

static_only = get_option('default_library') == 'static'

# What a C compiler must be told in order to link the static library.
uses_libcxx = cpp.get_define('_LIBCPP_VERSION', prefix: '#include <version>') != ''
cpp_runtime = [uses_libcxx ? '-lc++' : '-lstdc++', '-lm']

# The library is named by flags: given the target, Meson would require Highway of every user.
import('pkgconfig').generate(
  name: 'kmpdfa',
  description: 'Precompiled DFA string matching',
  libraries: ['-L${libdir}', '-lkmpdfa', static_only ? cpp_runtime : []],
  libraries_private: cpp_runtime,
)

cmake_dir = get_option('libdir') / 'cmake' / 'kmpdfa'
cmake = configuration_data({
  'VERSION': meson.project_version(),
  'MAJOR': meson.project_version().split('.')[0],
  'POINTER_BYTES': cpp.sizeof('void*'),
  'INSTALLED_AT': get_option('prefix') / cmake_dir,
  'INCLUDE_DIR': get_option('prefix') / get_option('includedir'),
  'KIND': static_only ? 'STATIC' : 'SHARED',
  'LIBRARY': fs.name(libkmpdfa.full_path()),
  'LINK_LIBRARIES': static_only ? ';'.join(cpp_runtime) : '',
})
foreach name : ['kmpdfa-config.cmake', 'kmpdfa-config-version.cmake']
  configure_file(input: name + '.in', output: name, configuration: cmake, format: 'cmake@',
    install_dir: cmake_dir,
  )
endforeach
