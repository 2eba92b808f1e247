docs_environment = environment({'PYTHONDONTWRITEBYTECODE': '1'})
docs_test = {'workdir': meson.current_source_dir(), 'suite': 'docs', 'timeout': 300}

# A console block may run the tools and the examples.
programs = have_tools ? cli_tools : []
foreach name, example : examples
  programs += example
endforeach
foreach program : programs
  docs_environment.prepend('PATH', fs.parent(program.full_path()))
endforeach

foreach module : ['test_manual', 'test_multipart']
  test(module.substring(5), python, args: ['-m', 'unittest', module], env: docs_environment,
    depends: examples['multipart'], kwargs: docs_test,
  )
endforeach

if have_tools
  pages = run_command(list_files, '../../README.md', '../../docs/*.md', check: true)
  foreach page : pages.stdout().split()
    test(fs.name(page), python, args: ['manual.py', page], env: docs_environment,
      depends: programs, kwargs: docs_test,
    )
  endforeach
endif
