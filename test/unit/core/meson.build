unit_suites += {
  'build': files('build_test.cpp'),
  'search': files('search_test.cpp', 'every_path.cpp'),
}
