library_sources += files('dot.cpp', 'graph.cpp', 'spelling.cpp')
