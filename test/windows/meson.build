# These run a cross build's programs under Wine; `tools/check windows` sets both up.
if not (meson.is_cross_build() and have_tools and builds_dll)
  subdir_done()
endif

test('windows', python,
  args: ['-m', 'unittest', 'test_windows'],
  workdir: meson.current_source_dir(),
  env: {
    'KMPDFA_BUILD': meson.project_build_root(),
    'PYTHONPATH': meson.current_source_dir() / '../install',
    'PYTHONDONTWRITEBYTECODE': '1',
  },
  depends: [kmpdfa_find, kmpdfa_dot, kmpdfa_gen],
  suite: 'windows',
  timeout: 600,
)
