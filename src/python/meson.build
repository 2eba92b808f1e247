python_option = get_option('python')
interpreter = import('python').find_installation(required: python_option, pure: false)
pybind11 = dependency('pybind11', version: '>=2.10', required: python_option,
  include_type: 'system',
)
have_module = interpreter.found() and pybind11.found()
if not have_module
  subdir_done()
endif

module_sources = files(
  'building.cpp',
  'characters.cpp',
  'many.cpp',
  'match_object.cpp',
  'module.cpp',
  'numbers.cpp',
  'output.cpp',
  'pattern.cpp',
  'replacing.cpp',
  'saving.cpp',
  'searches.cpp',
  'streams.cpp',
  'text.cpp',
  'workers.cpp',
)
subdir('kmpdfa')

# With this on PYTHONPATH, the package can be imported from the build.
package_path = meson.current_build_dir()
