# README.md here says what each test holds.
# Without optimisation no call is dropped, so every symbol that the inline code names is linked.
as_written = {'override_options': ['optimization=0', 'b_ndebug=false', 'c_std=c99']}

foreach release : ['1.1', '1.2']
  folder = 'release-' + release
  released_dep = declare_dependency(
    link_with: libkmpdfa,
    include_directories: include_directories(folder / 'include'),
  )

  surface = as_written + {'cpp_args': '-DRELEASE=' + release.replace('.', '0')}
  test(f'surface of @release@', python,
    args: [
      files('same_output.py'),
      executable(f'surface-@release@', 'surface.cpp', dependencies: released_dep, kwargs: surface),
      executable(f'surface-@release@-rebuilt', 'surface.cpp', dependencies: kmpdfa_dep, kwargs: surface),
    ],
    suite: 'abi',
  )

  wanted = [folder / 'examples/cpp/*.cpp', have_c ? folder / 'examples/c/*.c' : []]
  foreach file : run_command(list_files, wanted, check: true).stdout().split()
    name = fs.stem(file) + (file.endswith('.c') ? '-c' : '')
    if name == 'multipart'
      # It needs input. The manual's test of it takes the program from PATH, by this very name.
      released = executable(name, file, dependencies: released_dep, kwargs: as_written)
      with_program = environment({'PYTHONDONTWRITEBYTECODE': '1'})
      with_program.prepend('PATH', meson.current_build_dir())
      test(f'@name@ of @release@', python, args: ['-m', 'unittest', 'test_multipart'],
        env: with_program, workdir: meson.project_source_root() / 'test/docs', depends: released,
        suite: 'abi',
      )
      continue
    endif
    test(f'@name@ of @release@',
      executable(f'@name@-@release@', file, dependencies: released_dep, kwargs: as_written),
      suite: 'abi',
    )
    test(f'@name@ of @release@, rebuilt',
      executable(f'@name@-@release@-rebuilt', file, dependencies: kmpdfa_dep, kwargs: as_written),
      suite: 'abi',
    )
  endforeach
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
