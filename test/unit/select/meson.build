unit_suites += {
  'agreement': files('agreement_test.cpp'),
  'c_rules': files('c_rules_test.cpp'),
  'placement': files('placement_test.cpp'),
  'rules': files('rules_test.cpp'),
  'words': files('words_test.cpp'),
}
