# Each test builds kmpdfa anew outside the checkout, so none depends on a target here.
if meson.is_cross_build()
  subdir_done()
endif

routes = {
  'install': [
    'archive', 'bare_metal', 'cmake_generate', 'cmake_postfix', 'conan', 'headers', 'library_alone',
    'subproject',
  ],
  'toolchains': ['cmake', 'cmake_checkout', 'compilers'],
}
foreach suite, names : routes
  foreach route : names
    test(route, python,
      args: ['-m', 'unittest', 'test_' + route],
      workdir: meson.current_source_dir(),
      env: {'PYTHONDONTWRITEBYTECODE': '1'},
      suite: suite,
      timeout: 1200,
    )
  endforeach
endforeach

if have_module
  test('wheel', interpreter,
    args: ['-m', 'unittest', 'test_wheel'],
    workdir: meson.current_source_dir(),
    env: {'PYTHONDONTWRITEBYTECODE': '1'},
    suite: 'wheel',
    timeout: 1200,
  )
endif
