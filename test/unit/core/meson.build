unit_suites += {
  'allocation': files('allocation_test.cpp'),
  'build': files('build_test.cpp'),
  'confirm': files('confirm_test.cpp'),
  'dispatch': files('dispatch_test.cpp'),
  'filters': files('filters_test.cpp'),
  'search': files('search_test.cpp', 'every_path.cpp'),
  'sets': files('sets_test.cpp'),
  'stream': files('stream_test.cpp'),
  'threads': files('threads_test.cpp'),
}
