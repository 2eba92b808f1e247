have_c = add_languages('c', native: false, required: tests_option)

# A command that prints the files matching its patterns, from the calling meson.build's directory.
list_files = [python, files('list_files.py')]

# Most of the time to compile a test goes on its framework's headers, so several share the cost.
joined_sources = get_option('unity') == 'on' ? [] : ['unity=on', 'unity_size=7']

subdir('unit')
if for_windows
  subdir('windows')
  subdir_done()
endif
if have_tools
  subdir('cli')
  subdir('firmware')
endif
if have_module
  subdir('python')
endif
subdir('fuzz')
subdir('abi')
subdir('linear')
subdir('bench')
subdir('install')
