google_benchmark = dependency('benchmark', required: get_option('benchmarks'), include_type: 'system')
hyperscan = dependency('libhs', required: get_option('benchmarks'), include_type: 'system')
if not (google_benchmark.found() and hyperscan.found())
  subdir_done()
endif

rustc = find_program('rustc', required: false)
crates = {}
foreach name, folder : {'memchr': 'memchr-2.*', 'aho_corasick': 'aho-corasick-0.7.*'}
  found = run_command('sh', '-c', f'ls /usr/share/cargo/registry/@folder@/src/lib.rs', check: false)
  if found.returncode() == 0
    crates += {name: found.stdout().split()[-1]}
  endif
endforeach

memchr = []
if rustc.found() and crates.keys().length() == 2
  optimised = [rustc, '--edition=2018', '-Copt-level=3', '-Ccodegen-units=1', '-Cpanic=abort',
    # Left to the linker, memchr's loop may straddle cache lines and lose a fifth of its speed.
    '-Cllvm-args=-align-all-functions=6']
  # What the crate's build script sets on x86-64, where it picks AVX2 at run time.
  features = ['--cfg=feature="std"']
  foreach feature : ['simd', 'sse2', 'sse42', 'avx']
    features += '--cfg=memchr_runtime_' + feature
  endforeach
  crate = [optimised, features, '--cap-lints=allow', '--crate-type=rlib', '-o', '@OUTPUT@']
  memchr_crate = custom_target(output: 'libmemchr.rlib',
    command: [crate, '--crate-name=memchr', crates['memchr']],
  )
  aho_crate = custom_target(input: memchr_crate, output: 'libaho_corasick.rlib',
    command: [crate, '--crate-name=aho_corasick', '--extern=memchr=@INPUT@', crates['aho_corasick']],
  )
  shim = custom_target(input: ['shims.rs', memchr_crate, aho_crate], output: 'libshims.a',
    depend_files: ['aho_corasick_shim.rs', 'memchr_shim.rs'],
    command: [optimised, '-Clto', '--crate-type=staticlib', '--extern=memchr=@INPUT1@',
      '--extern=aho_corasick=@INPUT2@', '-Ldependency=@OUTDIR@', '@INPUT0@', '-o', '@OUTPUT@'],
  )
  memchr = declare_dependency(link_with: shim, compile_args: '-DKMPDFA_HAVE_MEMCHR')
else
  warning('no rustc or no librust-aho-corasick-dev: the benchmark leaves the Rust peers out')
endif

kmpdfa_bench = executable('kmpdfa-bench',
  files(run_command(list_files, '*.cpp', check: true).stdout().split()),
  include_directories: include_directories('..'),
  dependencies: [kmpdfa_dep, google_benchmark, hyperscan, memchr, dependency('threads'),
    dependency('dl')],
)

executable('kmpdfa-bench-snapshots', 'snapshots/main.cpp', 'corpora.cpp',
  include_directories: include_directories('..'),
  dependencies: kmpdfa_dep,
)

# Times are not judged here: only that the matchers agree, on workloads that are quick to set up.
test('agreement', kmpdfa_bench,
  args: [
    '--benchmark_filter=hostile/.*/(16|64)/|^(sets|set-stream|set-short|rules)/.*/(8|256)/|^signatures/.*/(12|100)/|^wildcards|^unicode',
    '--benchmark_min_time=0.0001',
  ],
  suite: 'bench',
  timeout: 120,
)
