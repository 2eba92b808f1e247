unit_suites += {'dot': files('dot_test.cpp')}
