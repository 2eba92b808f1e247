# The script finds its own inputs, so it runs whenever the ZIP is asked for.
arduino_zip = custom_target('arduino-zip',
  output: 'kmpdfa-arduino.zip',
  command: [find_program('make_zip.py'), '@OUTPUT@'],
  build_always_stale: true,
  build_by_default: false,
)
alias_target('arduino', arduino_zip)
