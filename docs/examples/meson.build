# Every file in cpp/ and c/ is a program that checks itself: it must end with status 0.
# Those named here need input, and get it from a test in test/docs.
need_input = ['multipart']

examples = {}
listing = run_command(list_files, 'cpp/*.cpp', have_c ? 'c/*.c' : [], check: true)
foreach file : listing.stdout().split()
  name = fs.stem(file) + (file.endswith('.c') ? '-c' : '')
  example = executable(name, file,
    dependencies: [kmpdfa_dep, dependency('threads')],
    override_options: ['b_ndebug=false', 'c_std=c99'],
  )
  examples += {name: example}
  if name not in need_input
    test(file, example, suite: 'docs')
  endif
endforeach

subdir('python')
