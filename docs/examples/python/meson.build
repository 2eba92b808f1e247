# Python loads only a shared library for its own CPU, and none that needs a sanitizer's runtime.
loadable = get_option('default_library') != 'static' and get_option('b_sanitize') == 'none'
if loadable and not meson.is_cross_build()
  test('python/searching.py', python, args: [files('searching.py'), libkmpdfa], suite: 'docs')
endif
