cli11 = dependency('CLI11', required: get_option('tools'), include_type: 'system')
have_tools = cli11.found()

if have_tools
  subdir('common')

  # Installed tools look for libkmpdfa beside themselves, so they run from any prefix and without
  # ldconfig. Under /usr the loader needs no help, and on Windows the DLL lies among them.
  plain_dirs = not (fs.is_absolute(get_option('bindir')) or fs.is_absolute(get_option('libdir')))
  if get_option('prefix') != '/usr' and plain_dirs and not for_windows
    search_path = host_machine.system() == 'darwin' ? '@loader_path' : '$ORIGIN'
    foreach level : get_option('bindir').split('/')
      search_path = search_path / '..'
    endforeach
    tools_common_dep = declare_dependency(
      dependencies: tools_common_dep,
      link_args: '-Wl,-rpath,' + search_path / get_option('libdir'),
    )
  endif

  subdir('find')
  subdir('dot')
  subdir('gen')
endif
