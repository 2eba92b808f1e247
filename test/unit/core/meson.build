unit_suites += {'build': files('build_test.cpp')}
