# A test that lacks its compiler or emulator is skipped, which tools/check counts as a failure.
firmware_environment = {
  'KMPDFA_GEN': kmpdfa_gen.full_path(),
  'KMPDFA_ARDUINO_ZIP': arduino_zip.full_path(),
  'PYTHONDONTWRITEBYTECODE': '1',
}

foreach name, tests : {
  'cortex_m0': 'test_boards.CortexM0',
  'rv32': 'test_boards.Rv32',
  'atmega328p': 'test_boards.Atmega328p',
  'hard_flash': 'test_boards.HardFlash',
  'arduino': 'test_arduino',
  'firmware_examples': 'test_examples',
  'firmware_updates': 'test_updates',
  'sdcc': 'test_sdcc',
  'flash_sizes': 'test_sizes',
  'misra': 'test_misra',
}
  test(name, python,
    args: [files('harness.py'), tests],
    env: firmware_environment,
    depends: [kmpdfa_gen, arduino_zip],
    suite: 'firmware',
    timeout: 600,
  )
endforeach

run_target('flash-sizes',
  command: [python, files('sizes.py')],
  env: firmware_environment,
  depends: kmpdfa_gen,
)
