unit_suites += {
  'splitter': files('splitter_test.cpp'),
  'replace': files('replace_test.cpp'),
  'searcher': files('searcher_test.cpp'),
}
