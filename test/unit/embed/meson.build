unit_suites += {
  'c_api': files('c_api_test.cpp'),
  'forged_snapshots': files('forged_snapshots_test.cpp'),
  'image': files('image_test.cpp'),
  'snapshots': files('snapshots_test.cpp'),
  'static_tables': files('static_test.cpp'),
}

# Each compiler has limits of its own on constant expressions, so static.hpp is tried with each.
static_compilers = {'g++': [], 'clang++': [], 'arm-none-eabi-g++': ['-mcpu=cortex-m0']}
foreach name, flags : meson.is_cross_build() ? {} : static_compilers
  compiler = find_program(name, required: tests_option)
  if compiler.found()
    test('static with ' + name, python,
      args: [files('test_static_compilers.py'), compiler.full_path(), flags],
      suite: 'firmware',
      timeout: 300,
    )
  endif
endforeach

# A DLL does not take the program's operator new, which is how the test makes it fail.
if not builds_dll
  test('c_api out of memory',
    executable('out_of_memory', 'out_of_memory.cpp', dependencies: kmpdfa_dep),
    suite: 'unit',
  )
endif
