project('kmpdfa', 'cpp',
  version: '1.0.0',
  meson_version: '>=1.0.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'warning_level=3'],
)

cpp = meson.get_compiler('cpp')
fs = import('fs')
for_windows = host_machine.system() == 'windows'

# CI adds -Dwerror=true; a user's build only warns.
strict_warnings = ['-Wconversion', '-Wsign-conversion', '-Wshadow', '-Wundef', '-Wcast-qual']
add_project_arguments(
  cpp.get_supported_arguments(strict_warnings, '-Wold-style-cast', '-Wnon-virtual-dtor'),
  language: 'cpp',
)

subdir('src')
subdir('tools')
subdir('packaging')

# A project that uses kmpdfa as a subproject gets its tests only by asking.
tests_option = get_option('tests').disable_auto_if(meson.is_subproject())
python = find_program('python3', required: tests_option)
if python.found()
  subdir('test')
  subdir('docs/examples')
  subdir('test/docs')
endif
