unit_suites += {'c_header': files('c_header_test.cpp'), 'dot': files('dot_test.cpp')}
