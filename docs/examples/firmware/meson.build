# A project of its own: meson setup build --cross-file cortex-m0.ini && ninja -C build
project('modem', 'c', default_options: ['buildtype=minsize', 'b_staticpic=false'])

reply_h = custom_target(
  input: 'replies.txt',
  output: 'reply.h',
  command: [find_program('kmpdfa-gen', native: true), '--name', 'reply', '--layout', 'packed',
            '--line-start', '--longest', '--escapes', '--columns', 'name,pattern',
            '-f', '@INPUT@', '-o', '@OUTPUT@'],
)
executable('modem.elf', 'modem.c', 'microbit.c', reply_h,
  link_args: ['-T', meson.current_source_dir() / 'microbit.ld', '-lgcc'],
)
