google_benchmark = dependency('benchmark', required: get_option('benchmarks'), include_type: 'system')
hyperscan = dependency('libhs', required: get_option('benchmarks'), include_type: 'system')
if not (google_benchmark.found() and hyperscan.found())
  subdir_done()
endif

rustc = find_program('rustc', required: false)
memchr_source = run_command('sh', '-c', 'ls /usr/share/cargo/registry/memchr-2.*/src/lib.rs',
  check: false,
).stdout().split()

memchr = []
if rustc.found() and memchr_source.length() > 0
  optimised = [rustc, '--edition=2018', '-Copt-level=3', '-Ccodegen-units=1', '-Cpanic=abort']
  # What the crate's build script sets on x86-64, where it picks AVX2 at run time.
  features = ['--cfg=feature="std"']
  foreach feature : ['simd', 'sse2', 'sse42', 'avx']
    features += '--cfg=memchr_runtime_' + feature
  endforeach
  crate = custom_target(output: 'libmemchr.rlib',
    command: [optimised, features, '--cap-lints=allow', '--crate-name=memchr', '--crate-type=rlib',
      memchr_source[-1], '-o', '@OUTPUT@'],
  )
  shim = custom_target(input: ['memchr_shim.rs', crate], output: 'libmemchr_shim.a',
    command: [optimised, '-Clto', '--crate-type=staticlib', '--extern=memchr=@INPUT1@', '@INPUT0@',
      '-o', '@OUTPUT@'],
  )
  memchr = declare_dependency(link_with: shim, compile_args: '-DKMPDFA_HAVE_MEMCHR')
else
  warning('no rustc or no librust-memchr-dev: the benchmark leaves memchr out')
endif

kmpdfa_bench = executable('kmpdfa-bench',
  files('corpora.cpp', 'hostile.cpp', 'hyperscan.cpp', 'main.cpp', 'ours.cpp', 'peers.cpp',
    'suites.cpp'),
  include_directories: include_directories('..'),
  dependencies: [kmpdfa_dep, google_benchmark, hyperscan, memchr, dependency('threads')],
)

# Times are not judged here: only that the matchers agree, on cells that need no corpus.
test('agreement', kmpdfa_bench,
  args: ['--benchmark_filter=hostile/.*/(16|64)/', '--benchmark_min_time=0.0001'],
  suite: 'bench',
  timeout: 120,
)
