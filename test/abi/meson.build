# README.md here says what each test holds.
released_dep = declare_dependency(
  link_with: libkmpdfa,
  include_directories: include_directories('release-1.1/include'),
)
# Without optimisation no call is dropped, so every symbol that the inline code names is linked.
as_written = {'override_options': ['optimization=0', 'b_ndebug=false', 'c_std=c99']}

test('surface', python,
  args: [
    files('same_output.py'),
    executable('surface-released', 'surface.cpp', dependencies: released_dep, kwargs: as_written),
    executable('surface', 'surface.cpp', dependencies: kmpdfa_dep, kwargs: as_written),
  ],
  suite: 'abi',
)

wanted = ['release-1.1/examples/cpp/*.cpp', have_c ? 'release-1.1/examples/c/*.c' : []]
foreach file : run_command(list_files, wanted, check: true).stdout().split()
  name = fs.stem(file) + (file.endswith('.c') ? '-c' : '')
  released = executable(name, file, dependencies: released_dep, kwargs: as_written)
  rebuilt = executable(name + '-rebuilt', file, dependencies: kmpdfa_dep, kwargs: as_written)
  if name == 'multipart'
    # It needs input. The manual's test of it takes the program from PATH.
    with_program = environment({'PYTHONDONTWRITEBYTECODE': '1'})
    with_program.prepend('PATH', meson.current_build_dir())
    test(f'@name@ of 1.1', python, args: ['-m', 'unittest', 'test_multipart'], env: with_program,
      workdir: meson.project_source_root() / 'test/docs', depends: released, suite: 'abi',
    )
  else
    test(f'@name@ of 1.1', released, suite: 'abi')
    test(f'@name@ of 1.1, rebuilt', rebuilt, suite: 'abi')
  endif
endforeach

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
