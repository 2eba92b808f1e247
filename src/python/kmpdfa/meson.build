package = [interpreter.extension_module('_native', module_sources,
  dependencies: [kmpdfa_dep, pybind11, dependency('threads'), interpreter.dependency().as_system()],
  # A library that is linked in stays private, so another copy in the process cannot displace it.
  link_args: cpp.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
  # Most of the time to compile goes on pybind11's headers.
  override_options: ['unity=on', 'unity_size=1000'],
  install: true,
  subdir: 'kmpdfa',
)]

foreach file : ['__init__.py', '_columns.py', '_drawing.py', '_native.pyi', '_types.py', 'py.typed']
  package += fs.copyfile(file)
  interpreter.install_sources(file, subdir: 'kmpdfa')
endforeach
