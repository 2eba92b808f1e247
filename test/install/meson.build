# Each test builds kmpdfa anew outside the checkout, so none depends on a target here.
if meson.is_cross_build()
  subdir_done()
endif

foreach route : ['archive', 'headers', 'library_alone', 'subproject']
  test(route, python,
    args: ['-m', 'unittest', 'test_' + route],
    workdir: meson.current_source_dir(),
    env: {'PYTHONDONTWRITEBYTECODE': '1'},
    suite: 'install',
    timeout: 1200,
  )
endforeach
