library_sources += files(
  'caption.cpp',
  'dot.cpp',
  'frame.cpp',
  'graph.cpp',
  'grid.cpp',
  'json.cpp',
  'lanes.cpp',
  'routes.cpp',
  'spelling.cpp',
  'spline.cpp',
  'table.cpp',
)
