"""docs/examples/firmware, built as docs/firmware.md says and run on an emulator's UART."""

import os
import shutil

from boards import ATMEGA328P, CORTEX_M0, EXAMPLE, generator, require, run
from harness import FirmwareTest

# What the modem says, and the driver's answer. A reply counts only at the start of a line.
DIALOGUE = [
    (b"", "AT+CREG=1\r\n"),
    (b"AT+CREG=1\r\r\nOK\r\n\r\n+CREG: 2\r\n", ""),
    (b"\r\n+CREG: 3\r\n", "AT+COPS=0\r\n"),
    (b"\r\n+CREG: 5\r\n", "AT+CSQ\r\n"),
    (b"\r\n+CSQ: 99,99\r\n", "AT+CSQ\r\n"),
    (b"\r\n+CSQ: 9,0\r\n", "AT+CSQ\r\n"),
    (b'\r\n+QMTRECV: 0,1,"news","> DO NOT SEND OK\r\n', ""),
    (b"\r\n+CSQ: 17,0\r\n", "AT+QISEND=0,5\r\n"),
    (b"\r\n> ", "hello"),
    (b"\r\nSEND OK\r\n", "AT+QPOWD\r\n"),
]
MODEM_SAYS = b"".join(reply for reply, _ in DIALOGUE)
FIRMWARE_SAYS = "".join(answer for _, answer in DIALOGUE)


class BuildSystems(FirmwareTest):
    def build(self, *commands):
        """Runs the commands in a copy of the example, which it returns."""
        project = self.directory / "project"
        if not project.exists():
            shutil.copytree(EXAMPLE, project)
        # The flags of the build that runs this test are not for a microcontroller.
        environment = {"PATH": os.path.dirname(generator()) + os.pathsep + os.environ["PATH"]}
        for command in commands:
            run(*command.split(), cwd=project, env=environment)
        return project

    def assert_builds(self, program, *commands):
        """The last command must also rebuild the program when the patterns change."""
        require(CORTEX_M0.compiler)
        project = self.build(*commands)
        self.assertEqual(CORTEX_M0.execute(project / program, typed=MODEM_SAYS), FIRMWARE_SAYS)

        replies = project / "replies.txt"
        replies.write_text(replies.read_text().replace("SEND OK", "SENT"))
        self.build(commands[-1])
        said = CORTEX_M0.execute(project / program, typed=MODEM_SAYS.replace(b"SEND OK", b"SENT"))
        self.assertEqual(said, FIRMWARE_SAYS)

    def test_make(self):
        self.assert_builds("modem.elf", "make")

    def test_cmake(self):
        self.assert_builds("build/modem.elf",
                           "cmake -B build --toolchain cortex-m0.cmake", "cmake --build build")

    def test_meson(self):
        self.assert_builds("build/modem.elf",
                           "meson setup build --cross-file cortex-m0.ini", "ninja -C build")

    def test_the_driver_runs_on_an_atmega328p(self):
        require(ATMEGA328P.compiler)
        program = self.build("make modem-avr.elf") / "modem-avr.elf"
        said = ATMEGA328P.execute(program, typed=MODEM_SAYS)
        self.assertEqual(said, FIRMWARE_SAYS.replace("\r", ""))


class OtherWays(FirmwareTest):
    def test_a_static_table_answers_a_prompt(self):
        program = CORTEX_M0.build([EXAMPLE / "login.cpp"], self.directory)
        self.assertEqual(CORTEX_M0.execute(program, typed=b"gateway logLOGIN: "), "guest\n")
