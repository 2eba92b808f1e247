install_subdir('../include/kmpdfa', install_dir: get_option('includedir'))

if have_tools
  foreach tool : ['find', 'dot', 'gen']
    install_man('../docs/man/kmpdfa-@0@.1'.format(tool))
  endforeach
endif

static_only = get_option('default_library') == 'static'

# What a C compiler must be told in order to link the static library.
uses_libcxx = cpp.get_define('_LIBCPP_VERSION', prefix: '#include <version>') != ''
cpp_library = uses_libcxx ? '-lc++' : '-lstdc++'
cpp_runtime = is_msvc ? [] : [cpp_library, '-lm']

import('pkgconfig').generate(libkmpdfa,
  description: 'Precompiled DFA string matching',
  libraries: static_only ? cpp_runtime : [],
  libraries_private: cpp_runtime,
)

prefix = get_option('prefix')
library_name = fs.name(libkmpdfa.full_path())
import_name = is_msvc ? 'kmpdfa.lib' : 'libkmpdfa.dll.a'
generator_name = 'kmpdfa-gen' + (for_windows ? '.exe' : '')

# CMakeLists.txt fills in the same templates.
cmake_dir = get_option('libdir') / 'cmake' / 'kmpdfa'
cmake = configuration_data({
  'VERSION': meson.project_version(),
  'MAJOR': release[0],
  'POINTER_BYTES': cpp.sizeof('void*'),
  'INSTALLED_AT': prefix / cmake_dir,
  'INCLUDE_DIR': prefix / get_option('includedir'),
  'KIND': static_only ? 'STATIC' : 'SHARED',
  'LIBRARY': prefix / get_option(builds_dll ? 'bindir' : 'libdir') / library_name,
  'IMPORT_LIBRARY': builds_dll ? prefix / get_option('libdir') / import_name : '',
  'GENERATOR': have_tools ? prefix / get_option('bindir') / generator_name : '',
  'LINK_LIBRARIES': static_only ? ';'.join(cpp_runtime) : '',
})
foreach name : ['kmpdfa-config.cmake', 'kmpdfa-config-version.cmake']
  configure_file(input: name + '.in', output: name, configuration: cmake, format: 'cmake@',
    install_dir: cmake_dir,
  )
endforeach
install_data('kmpdfa-functions.cmake', install_dir: cmake_dir)

subdir('arduino')
