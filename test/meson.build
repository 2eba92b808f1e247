python = find_program('python3', required: tests_option)
have_c = add_languages('c', native: false, required: tests_option)

subdir('unit')
if have_tools and python.found()
  subdir('cli')
  subdir('firmware')
endif
subdir('fuzz')
subdir('bench')
