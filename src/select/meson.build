library_sources += files('buffer.cpp', 'queue.cpp', 'rule_tables.cpp', 'selector.cpp', 'text.cpp')
