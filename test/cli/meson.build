cli_environment = environment({'PYTHONDONTWRITEBYTECODE': '1'})
cli_tools = []
foreach name : ['find', 'dot', 'gen']
  if is_variable('kmpdfa_' + name)
    cli_tools += get_variable('kmpdfa_' + name)
    cli_environment.set('KMPDFA_' + name.to_upper(), cli_tools[-1].full_path())
  endif
endforeach

# Each test_NAME.py in this folder is the test NAME. Reconfigure after adding one.
cli_tests = run_command(python, '-c',
  'import pathlib, sys; print(*sorted(p.stem for p in pathlib.Path(sys.argv[1]).glob("test_*.py")))',
  meson.current_source_dir(),
  check: true,
).stdout().split()

foreach module : cli_tests
  # Sanitizers need more address space and memory than the `limits` suite allows.
  test(module.substring(5), python,
    args: ['-m', 'unittest', module],
    workdir: meson.current_source_dir(),
    env: cli_environment,
    depends: cli_tools,
    suite: module == 'test_limits' ? ['cli', 'limits'] : ['cli'],
    timeout: 300,
  )
endforeach
