"""Images that come from outside the program: over a UART, or from flash that is not mapped."""

import struct

import cases
import trials
from boards import ATMEGA328P, CORTEX_M0, EXAMPLE, HOST, generate
from harness import FirmwareTest

SWITCH_OFF = b"\x04"


def update(image):
    return b"\x02" + struct.pack("<H", len(image)) + image


class Updates(FirmwareTest):
    def image(self, layout, *patterns):
        path = self.directory / "alarms.kdfa"
        generate(path, "--layout", layout, *(f"--pattern={pattern}" for pattern in patterns))
        return path.read_bytes()

    def test_the_old_table_survives_a_bad_update(self):
        first = self.image("failure", "panic", "overheat")
        second = self.image("classes", "flood")
        script = [
            (b"panic", ""),
            (update(first[:-1]) + b"panic", "bad image\n"),
            (update(first) + b"kernel papanic, flood, over", "updated\nalarm\n"),
            # In the open slot, these cells would send a step round in a circle.
            (update(first[:40] + b"\x01" * (len(first) - 40)), "bad image\n"),
            (b"heat", "alarm\n"),
            (update(second[:100]) + b"flood panic", "bad image\nalarm\n"),
            (update(self.image("dense", "larger than a slot")) + b"panic", "bad image\nalarm\n"),
            (b"over" + update(second) + b"heat panic flood", "updated\nalarm\n"),
            (update(first.replace(b"panic", b"manic")) + b"manic flood", "bad image\nalarm\n"),
            (update(first) + b"flood panic", "updated\nalarm\n"),
        ]
        program = CORTEX_M0.build([EXAMPLE / "watch.c"], self.directory)
        typed = b"".join(sent for sent, _ in script) + SWITCH_OFF
        self.assertEqual(CORTEX_M0.execute(program, typed=typed),
                         "".join(answer for _, answer in script))

    def test_a_snapshot_has_a_status_of_its_own(self):
        statuses = {2: "IMAGE_ALTERED", 3: "IS_SNAPSHOT", 4: "IMAGE_TOO_NEW", 259: "IMAGE_TOO_NEW"}
        checks = "".join(f"""
            bytes[4] = {version % 256}, bytes[5] = {version // 256};
            if (kmpdfa_rt_open(&rt, bytes, 40) == KMPDFA_RT_{status}) uart_write("{version} ");
        """ for version, status in statuses.items())
        source = self.write("main.c", f"""#include <kmpdfa/rt.h>
            #include "board.h"
            int firmware_main(void) {{
                uint8_t bytes[40] = "KDFA";
                kmpdfa_rt rt;
                {checks}
                return 0;
            }}\n""")
        self.assertEqual(HOST.execute(HOST.build([source], self.directory)), "2 3 4 259 ")


class UnmappedFlash(FirmwareTest):
    def test_every_byte_is_read_through_the_callers_function(self):
        def in_spi_flash(case, layout, name, directory):
            path = directory / f"{name}.kdfa"
            trials.generate_case(case, layout, path)
            inverted = trials.elements(bytes(byte ^ 0xFF for byte in path.read_bytes()))
            array = f"static const uint8_t {name}[] = {{{inverted}}};"
            call = f"run_image_trial(fit_chip({name}, sizeof {name}), sizeof {name}"
            return f'#include "spi_flash.h"\n#include "image_trial.h"\n{array}', call

        tried = cases.SETS_AND_FOLDING[1:]
        for board, layout in (CORTEX_M0, "dense"), (CORTEX_M0, "classes"), (ATMEGA328P, "failure"):
            with self.subTest(board=board.compiler, layout=layout):
                directory = self.directory / layout
                directory.mkdir()
                program = board.build(trials.write_program(in_spi_flash, layout, tried, directory),
                                      directory)
                self.assertEqual(board.execute(program), trials.expected_report(tried))
