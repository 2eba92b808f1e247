# Each file NAME_test.cpp holds the suite NAME. All link into one program, to keep builds short.
unit_suites = {}
subdir('core')
subdir('classes')
subdir('select')
subdir('split')
subdir('export')
subdir('embed')
unit_suites += {'windows_names': files('../windows/windows_names_test.cpp')}

# Where Boost.Test's library is missing, as in a cross build, main.cpp compiles it from its headers.
boost = dependency('boost', modules: 'unit_test_framework', required: false, include_type: 'system')
unit_args = boost.found() ? ['-DBOOST_TEST_DYN_LINK'] : []
# Its objects hold more sections than plain COFF can number.
unit_args += for_windows ? cpp.get_supported_arguments('-Wa,-mbig-obj') : []
# The tests index small texts with a match's 64-bit offsets.
unit_args += cpp.sizeof('void*') == 4 ? ['-Wno-conversion'] : []
if not (boost.found() or cpp.has_header('boost/test/included/unit_test.hpp', required: tests_option))
  subdir_done()
endif

# ThreadSanitizer has nothing to say about the other suites.
if get_option('b_sanitize') == 'thread'
  unit_suites = {'threads': unit_suites['threads'] + files('core/every_path.cpp')}
endif

unit_sources = []
foreach suite, sources : unit_suites
  unit_sources += sources
endforeach

# A target apart, since it must be the first to include Boost.Test.
unit_main = static_library('main', 'main.cpp',
  cpp_args: unit_args,
  dependencies: boost,
  override_options: ['optimization=0'],
)

unit_tests = executable('unit_tests', unit_sources,
  include_directories: include_directories('..'),
  cpp_args: unit_args,
  override_options: joined_sources,
  link_whole: unit_main,
  dependencies: [kmpdfa_dep, boost, dependency('threads')],
)

unit_environment = {'KMPDFA_TEST_DIR': meson.project_source_root() / 'test'}
if not highway.found()
  unit_environment += {'KMPDFA_EXPECT_ISA': 'scalar'}
endif

foreach suite : unit_suites.keys()
  test(suite, unit_tests,
    args: ['--run_test=' + suite],
    env: unit_environment,
    suite: 'unit',
    timeout: 600,
  )
endforeach
