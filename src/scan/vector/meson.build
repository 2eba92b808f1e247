vector_sources = files('targets.cpp')
vector_args = []

has_vectors = (host_machine.cpu_family() in ['x86', 'x86_64', 'aarch64']
  and host_machine.endian() == 'little')
highway = dependency('', required: false)
if has_vectors and get_option('vector').allowed()
  # By pkg-config, by CMake, or from a subproject that provides one of the names. The last is Conan's.
  highway = dependency('libhwy', 'hwy', 'highway', version: '>=1.0.3', include_type: 'system',
    required: false, allow_fallback: true,
  )
endif

if highway.found()
  vector_summary = 'yes, with Highway ' + highway.version()
  vector_args += '-DKMPDFA_HAVE_HIGHWAY'
  # Headers only: loading libhwy.so would add milliseconds to the start of every program.
  highway = highway.partial_dependency(compile_args: true, includes: true)
  # On Windows, GCC spills wide vectors to a stack that it has not aligned for them (its bug 54412).
  if for_windows and cpp.get_id() == 'gcc'
    vector_args += '-Wa,-muse-unaligned-vector-move'
  endif
elif not has_vectors
  vector_summary = 'no, lanes only: there is none for this CPU'
elif get_option('vector').disabled()
  vector_summary = 'no, lanes only: -Dvector=disabled'
else
  absent = 'Highway 1.0.3 or later was not found (Debian: libhwy-dev; see docs/installing.md)'
  if get_option('vector').enabled()
    error(absent)
  endif
  vector_summary = 'NO, lanes only, which is several times slower: ' + absent
endif
