unit_suites += {
  'pattern': files('pattern_test.cpp'),
  'class_search': files('class_search_test.cpp'),
  'folding': files('folding_test.cpp'),
}
