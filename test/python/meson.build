module_test = {
  'env': {'PYTHONPATH': package_path, 'PYTHONDONTWRITEBYTECODE': '1'},
  'depends': package,
  'workdir': meson.current_source_dir(),
  'suite': 'python',
  'timeout': 300,
}
foreach name : [
  'buffers', 'interpreters', 'many', 'memory', 'misuse', 'objects', 'released', 'replacing',
  'searches', 'types',
]
  test('python_' + name, interpreter, args: ['-m', 'unittest', 'test_' + name], kwargs: module_test)
endforeach
test('python/keywords.py', interpreter, args: files('../../docs/examples/python/keywords.py'),
  kwargs: module_test,
)
