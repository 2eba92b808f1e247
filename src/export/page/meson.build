page_assets = configuration_data()
foreach name : [
  'page.html',
  'page.css',
  'elements.js',
  'text.js',
  'entry.js',
  'walk.js',
  'tape.js',
  'picture.js',
  'table.js',
  'player.js',
]
  page_assets.set(name.underscorify(), fs.read('assets' / name))
endforeach

writer_sources += files('data.cpp', 'page.cpp')
writer_sources += configure_file(
  input: 'assets.cpp.in',
  output: 'assets.cpp',
  configuration: page_assets,
)
