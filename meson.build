project('kmpdfa', 'cpp',
  version: '1.2.0',
  meson_version: '>=1.0.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'warning_level=3'],
)

cpp = meson.get_compiler('cpp')
fs = import('fs')
is_msvc = cpp.get_argument_syntax() == 'msvc'
for_windows = host_machine.system() == 'windows'

# CI adds -Dwerror=true; a user's build only warns.
strict_warnings = ['-Wconversion', '-Wsign-conversion', '-Wshadow', '-Wundef', '-Wcast-qual']
if get_option('warning_level') != '0'
  add_project_arguments(
    cpp.get_supported_arguments(strict_warnings, '-Wold-style-cast', '-Wnon-virtual-dtor'),
    language: 'cpp',
  )
endif
searching_args = []  # For the targets that hold a search's loops.
if get_option('unity') != 'off'
  # GCC takes each source of a joined build for a header.
  add_project_arguments(cpp.get_supported_arguments('-Wno-subobject-linkage'), language: 'cpp')
  # GCC limits how much inlining may grow a large file, which costs a search up to 4% more
  # instructions. With this limit it is about 1%, by Valgrind's count for kmpdfa-find.
  if cpp.get_id() == 'gcc'
    searching_args = ['--param=inline-unit-growth=100']
  endif
endif
# For the targets that search nothing. They compile much sooner so, and are still quick enough.
lightly_optimised = get_option('optimization') in ['2', '3'] ? ['optimization=1'] : []
if is_msvc
  add_project_arguments('/utf-8', language: 'cpp')
endif

subdir('src')
subdir('src/python')
subdir('tools')
if not get_option('wheel')
  subdir('packaging')
endif

no_tools = get_option('tools').disabled() ? 'no' : 'no: CLI11 was not found'
summary({'Vector code': vector_summary, 'Tools': have_tools ? 'yes' : no_tools})

# A project that uses kmpdfa as a subproject gets its tests only by asking.
tests_option = get_option('tests').disable_auto_if(meson.is_subproject())
python = find_program('python3', required: tests_option)
if python.found()
  subdir('test')
endif
if python.found() and not for_windows
  subdir('docs/examples')
  subdir('test/docs')
endif
