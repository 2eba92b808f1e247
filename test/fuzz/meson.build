# README.md here says how to build these, and how to run them for longer.
if not get_option('fuzzers')
  subdir_done()
endif
if cpp.get_id() != 'clang' or not have_tools
  error('The fuzzers need Clang, for libFuzzer, and the tools, for their parsers.')
endif

# Given as files, since libFuzzer would write to a folder of seeds.
image_seeds = []
foreach name : ['dense-ignore-case', 'classes', 'failure', 'failure-ignore-case', 'failure-16-bit',
                'set-classes', 'set-classes-ignore-case', 'set-classes-16-bit']
  image_seeds += meson.project_source_root() / 'test/fixtures/v1' / name + '.kdfa'
endforeach
foreach name : ['set-failure', 'set-failure-ignore-case', 'wildcards-set', 'unicode-case']
  image_seeds += meson.project_source_root() / 'test/fixtures/v2' / name + '.kdfa'
endforeach
foreach name : ['lone-classes', 'lone-failure', 'lone-wildcard', 'set-classes', 'set-failure',
                'wildcards', 'pieces', 'literal-pieces', 'other-revision']
  image_seeds += meson.project_source_root() / 'test/fixtures/v3' / name + '.kdfs'
endforeach

# The runs take a few seconds each under the sanitizers.
fuzzers = {
  'search': {
    'runs': 30000,
    'args': ['-max_len=192', '-len_control=0', '-entropic=0'],
    # Its input is a recipe, so the values that it compares are no use to the mutator. Its cases are
    # so quick that entropic scheduling would take more time than they do.
    'cpp_args': '-fno-sanitize-coverage=trace-cmp',
  },
  'image': {
    'runs': 10000,
    'args': ['-seed_inputs=' + ','.join(image_seeds)],
    'sources': files('../../src/export/image/crc32.cpp'),
  },
  'parsers': {'runs': 20000, 'args': ['-max_len=64'], 'sources': pattern_parser_sources},
}

foreach name, fuzzer : fuzzers
  program = executable('fuzz-' + name, name + '.cpp', fuzzer.get('sources', []),
    include_directories: [include_directories('..', '../../src'), pattern_parser_include],
    dependencies: kmpdfa_dep,
    cpp_args: ['-fsanitize=fuzzer', fuzzer.get('cpp_args', [])],
    link_args: '-fsanitize=fuzzer',
  )
  test('fuzz ' + name, program,
    args: ['-seed=1', '-runs=@0@'.format(fuzzer['runs']), '-timeout=60', fuzzer['args']],
    suite: 'fuzz',
    timeout: 600,
  )
endforeach
