unit_suites += {
  'c_api': files('c_api_test.cpp'),
  'image': files('image_test.cpp'),
  'static_tables': files('static_test.cpp'),
}

# Each compiler has limits of its own on constant expressions, so static.hpp is tried with each.
static_compilers = {'g++': [], 'clang++': [], 'arm-none-eabi-g++': ['-mcpu=cortex-m0']}
foreach name, flags : meson.is_cross_build() ? {} : static_compilers
  compiler = find_program(name, required: tests_option)
  if compiler.found() and python.found()
    test('static with ' + name, python,
      args: [files('test_static_compilers.py'), compiler.full_path(), flags],
      suite: 'firmware',
      timeout: 300,
    )
  endif
endforeach

test('c_api out of memory',
  executable('out_of_memory', 'out_of_memory.cpp', dependencies: kmpdfa_dep),
  suite: 'unit',
)

# Python loads only a shared library for its own CPU, and none that needs a sanitizer's runtime.
loadable = get_option('default_library') != 'static' and get_option('b_sanitize') == 'none'
if loadable and python.found() and not meson.is_cross_build()
  test('python/searching.py', python,
    args: [files('../../../docs/examples/python/searching.py'), libkmpdfa],
    suite: 'docs',
  )
endif
