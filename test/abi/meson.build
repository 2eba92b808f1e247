# The frozen numbers and names are those of 64-bit Linux with libstdc++. A change that would break
# another platform's binary interface shows in them too.
if (host_machine.system() != 'linux' or cpp.sizeof('void*') != 8 or meson.is_cross_build()
    or cpp.get_define('__GLIBCXX__', prefix: '#include <cstddef>') == '')
  subdir_done()
endif

test('layout',
  executable('abi_layout', 'layout.cpp', cpp_args: '-fno-access-control', dependencies: kmpdfa_dep),
  suite: 'abi',
)

if get_option('default_library') == 'shared'
  test('symbols', python, args: [files('symbols.py'), libkmpdfa], suite: 'abi')
endif
