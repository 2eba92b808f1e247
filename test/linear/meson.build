# The library is compiled again here, with a call in every basic block that counts it as a step.
count_steps = '-fsanitize-coverage=trace-pc'
if (host_machine.system() != 'linux' or meson.is_cross_build() or get_option('b_sanitize') != 'none'
    or not cpp.has_argument(count_steps))
  subdir_done()
endif

counted = {
  'include_directories': [public_include, include_directories('..', '../../src')],
  'cpp_args': [
    count_steps,
    cpp.get_supported_arguments('-Wno-subobject-linkage'),
    '-U_FORTIFY_SOURCE', # which would rename memcpy
    '-DKMPDFA_VERSION="0"',
    vector_args,
    # All targets share one kernel. With the narrowest alone, every x86 CPU counts the same steps.
    '-DHWY_BROKEN_TARGETS=(HWY_AVX2|HWY_AVX3)',
  ],
  'override_options': ['optimization=1', 'unity=on', 'unity_size=1000', 'b_lto=false'],
}

# The C interface's exports call the writers, which are left out.
searching_sources = []
foreach source : library_sources
  searching_sources += fs.name(source) == 'export.cpp' ? [] : source
endforeach

wrapped = []
foreach name : ['bcmp', 'memchr', 'memcmp', 'memcpy', 'memmove', 'memset']
  wrapped += '-Wl,--wrap=' + name
endforeach

linear_time = executable('linear_time',
  'main.cpp', 'searches.cpp', '../bench/corpora.cpp', '../bench/hostile.cpp',
  link_with: [
    static_library('counted', searching_sources, kwargs: counted),
    static_library('counted-vector', vector_sources, dependencies: highway, kwargs: counted),
    static_library('steps', 'steps.cpp', override_options: ['optimization=2', 'b_lto=false']),
  ],
  link_args: wrapped,
  kwargs: counted,
)

test('linear time', linear_time, suite: 'linear', timeout: 600)
test('quadratic time is caught', linear_time, args: '--quadratic', suite: 'linear')
