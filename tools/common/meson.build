# Pure functions with no dependency, which the fuzzers build too. They include "parse/NAME.hpp".
pattern_parser_include = include_directories('.')
pattern_parser_sources = files(
  'parse/escapes.cpp',
  'parse/hex.cpp',
  'parse/list.cpp',
  'parse/printable.cpp',
  'parse/unicode.cpp',
)

tools_common = static_library('kmpdfa-tools',
  pattern_parser_sources,
  'command_line.cpp',
  'file.cpp',
  'output.cpp',
  'parse/number.cpp',
  'pattern_arguments.cpp',
  dependencies: [kmpdfa_dep, cli11],
)

tools_common_dep = declare_dependency(
  link_with: tools_common,
  include_directories: pattern_parser_include,
  dependencies: kmpdfa_dep,
)
