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
foreach name : [
  'python/keywords.py', 'recipes/domains.py', 'recipes/fasta_sites.py', 'recipes/tag_column.py',
  'recipes/workers.py',
]
  test(name, interpreter, args: files('../../docs/examples' / name), kwargs: module_test)
endforeach
