arduino_zip = custom_target('arduino-zip',
  input: [
    '../../docs/examples/arduino/ByteByByte/ByteByByte.ino',
    '../../docs/examples/arduino/WaitForReply/WaitForReply.ino',
    'keywords.txt',
    'library.json',
    'library.properties',
    'src/kmpdfa.h',
    'src/kmpdfa/patterns.h',
    'src/kmpdfa/table.h',
  ],
  output: 'kmpdfa-arduino.zip',
  command: [find_program('make_zip.py'), meson.project_version(), '@OUTPUT@', '@INPUT@'],
  build_by_default: false,
)
alias_target('arduino', arduino_zip)
