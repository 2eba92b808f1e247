"""The example of docs/firmware-images.md, run on a micro:bit's UART."""

import struct

from boards import CORTEX_M0, EXAMPLE, generate
from harness import FirmwareTest


class Updates(FirmwareTest):
    def test_an_image_arrives_over_the_uart(self):
        program = CORTEX_M0.build([EXAMPLE / "watch.c"], self.directory)
        path = self.directory / "alarms.kdfa"
        generate(path, "--layout", "classes", "-e", "panic", "-e", "overheat")
        image = path.read_bytes()
        damaged = image.replace(b"panic", b"manic")
        for sent, answer in ((image, "alarm\n"), (damaged, "bad image\n")):
            typed = struct.pack("<H", len(sent)) + sent + b"kernel papanic"
            self.assertEqual(CORTEX_M0.execute(program, typed=typed), answer)
