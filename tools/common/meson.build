# Pure functions, which the fuzzers build too. They include "parse/NAME.hpp".
pattern_parser_include = include_directories('.')
pattern_parser_sources = files(
  'parse/escapes.cpp',
  'parse/list.cpp',
  'parse/list_notes.cpp',
  'parse/printable.cpp',
  'parse/rows.cpp',
  'parse/spelling.cpp',
  'parse/unicode.cpp',
)

system_sources = files('system/process.cpp')
foreach part : ['directory', 'file', 'process', 'terminal', 'write_path']
  system_sources += files('system' / (for_windows ? 'windows' : 'posix') / part + '.cpp')
endforeach
if for_windows
  system_sources += files('system/windows/win32.cpp')
endif

# CLI11 takes long to optimise, and only reads the arguments once.
command_line = static_library('kmpdfa-command-line', 'command_line.cpp',
  dependencies: [kmpdfa_dep, cli11],
  override_options: lightly_optimised,
)

tools_common = static_library('kmpdfa-tools',
  pattern_parser_sources,
  system_sources,
  'file.cpp',
  'output.cpp',
  'parse/number.cpp',
  'pattern_arguments.cpp',
  'pattern_collector.cpp',
  'pattern_notes.cpp',
  'patterns.cpp',
  'placement.cpp',
  'sequence_notes.cpp',
  objects: command_line.extract_all_objects(recursive: false),
  dependencies: kmpdfa_dep,
)

tools_common_dep = declare_dependency(
  link_with: tools_common,
  include_directories: pattern_parser_include,
  dependencies: kmpdfa_dep,
)
