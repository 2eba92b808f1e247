module_test = {
  'env': {'PYTHONPATH': package_path, 'PYTHONDONTWRITEBYTECODE': '1'},
  'depends': package,
  'workdir': meson.current_source_dir(),
  'suite': 'python',
  'timeout': 300,
}
foreach name : [
  'buffers', 'interpreters', 'many', 'memory', 'misuse', 'objects', 'released', 'replacing',
  'searches', 'snapshots', 'types',
]
  test('python_' + name, interpreter, args: ['-m', 'unittest', 'test_' + name], kwargs: module_test)
endforeach
foreach name : ['keywords.py', 'workers.py']
  test('python/' + name, interpreter, args: files('../../docs/examples/python' / name),
    kwargs: module_test,
  )
endforeach
