"""docs/examples/firmware, built as docs/firmware.md says and run on a micro:bit's UART."""

import os
import re
import shutil

from boards import CORTEX_M0, EXAMPLE, ROOT, generator, require, run
from harness import FirmwareTest

MODEM_SAYS = b"AT\r\r\nERRERROR\r\n" b"\r\n+CME ERROR: 30\r\n" b"\r\nOK?\r\nOOK\r\n"
FIRMWARE_SAYS = "AT\r\n" "AT\r\n" "AT+CFUN=1\r\nAT\r\n" "ATD5550100;\r\n"


class BuildSystems(FirmwareTest):
    def assert_builds(self, script, language, program, *commands):
        """The last command must also rebuild the program when the patterns change."""
        manual = (ROOT / "docs/firmware.md").read_text()
        (step,) = re.findall(f"```{language}\n(.*?)```", manual, re.DOTALL)
        self.assertIn(step, (EXAMPLE / script).read_text())

        require(CORTEX_M0.compiler)
        project = shutil.copytree(EXAMPLE, self.directory / "project")
        # The flags of the build that runs this test are not for a Cortex-M0.
        environment = {"PATH": os.path.dirname(generator()) + os.pathsep + os.environ["PATH"]}
        for command in commands:
            run(*command.split(), cwd=project, env=environment)
        self.assertEqual(CORTEX_M0.execute(project / program, typed=MODEM_SAYS), FIRMWARE_SAYS)

        replies = project / "replies.txt"
        replies.write_text(replies.read_text() + "BUSY\n")
        run(*commands[-1].split(), cwd=project, env=environment)
        self.assertIn("REPLY_BUSY", (project / program).with_name("reply.h").read_text())
        said = CORTEX_M0.execute(project / program, typed=b"BUSY\r\nOK\r\n")
        self.assertEqual(said, "AT\r\nAT\r\nATD5550100;\r\n")

    def test_make(self):
        self.assert_builds("Makefile", "make", "modem.elf", "make")

    def test_cmake(self):
        self.assert_builds("CMakeLists.txt", "cmake", "build/modem.elf",
                           "cmake -B build --toolchain cortex-m0.cmake", "cmake --build build")

    def test_meson(self):
        self.assert_builds("meson.build", "meson", "build/modem.elf",
                           "meson setup build --cross-file cortex-m0.ini", "ninja -C build")


class OtherWays(FirmwareTest):
    def test_a_static_table_answers_a_prompt(self):
        program = CORTEX_M0.build([EXAMPLE / "login.cpp"], self.directory)
        self.assertEqual(CORTEX_M0.execute(program, typed=b"gateway logLOGIN: "), "guest\n")
