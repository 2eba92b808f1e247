# Each file NAME_test.cpp holds the suite NAME. All link into one program, to keep builds short.
unit_suites = {}
subdir('core')
subdir('split')
subdir('export')
subdir('embed')

# Where Boost.Test's library is missing, as in a cross build, main.cpp compiles it from its headers.
boost = dependency('boost', modules: 'unit_test_framework', required: false, include_type: 'system')
unit_args = boost.found() ? ['-DBOOST_TEST_DYN_LINK'] : []
if not (boost.found() or cpp.has_header('boost/test/included/unit_test.hpp', required: tests_option))
  subdir_done()
endif

unit_sources = files('main.cpp')
foreach suite, sources : unit_suites
  unit_sources += sources
endforeach

unit_tests = executable('unit_tests', unit_sources,
  include_directories: include_directories('..'),
  cpp_args: unit_args,
  dependencies: [kmpdfa_dep, boost, dependency('threads')],
)

foreach suite : unit_suites.keys()
  test(suite, unit_tests,
    args: ['--run_test=' + suite],
    env: {'KMPDFA_TEST_DIR': meson.project_source_root() / 'test'},
    suite: 'unit',
    timeout: 600,
  )
endforeach
