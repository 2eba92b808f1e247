cli11 = dependency('CLI11', required: get_option('tools'), include_type: 'system')
have_tools = cli11.found()

if have_tools
  subdir('common')
  subdir('find')
  subdir('dot')
  subdir('gen')
endif
