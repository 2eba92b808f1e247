"""The promised costs of generated headers and of rt.h on a Cortex-M0."""

import itertools

import sizes
import worst_case
from boards import CORTEX_M0, TARGET
from cases import EIGHT_REPLIES, MODEM, Case
from harness import FirmwareTest

MOST_FLASH = {"failure": 100, "classes": 400, "dense": 2112}
TABLE_BYTES = {"failure": 7 + 8, "classes": 256 + 8 * 7, "dense": 8 * 256}
MOST_DENSE_INSTRUCTIONS = 10
MOST_SET_FLASH = 350
MOST_MODEM_FLASH = 3000
MOST_MODEM_INSTRUCTIONS = 35
MOST_RT_INSTRUCTIONS = {"dense": 14, "classes": 18, "failure": 32}
MOST_OPTED_IN_CODE = 800


class Sizes(FirmwareTest):
    def test_winston_is_within_its_budget(self):
        costs = {cost.layout: cost for cost in sizes.measure_all([b"WINSTON"], ["header"])}
        for layout, most in MOST_FLASH.items():
            with self.subTest(layout=layout):
                # The lower bounds catch a measurement that misses the table or the loop.
                self.assertGreater(costs[layout].flash, TABLE_BYTES[layout])
                self.assertLessEqual(costs[layout].flash, most)
                self.assertEqual(costs[layout].ram, 1)
                self.assertGreater(costs[layout].instructions, 2)
        self.assertLessEqual(costs["dense"].instructions, MOST_DENSE_INSTRUCTIONS)

    def test_eight_replies_are_within_their_budget(self):
        for way in ("header", "static.hpp"):
            with self.subTest(way=way):
                cost = sizes.measure(EIGHT_REPLIES, way, "failure", self.directory)
                self.assertIn(cost.flash, range(len(b"".join(EIGHT_REPLIES)), MOST_SET_FLASH + 1))
                self.assertEqual(cost.ram, 1)

    def test_the_modem_is_within_its_budget_for_any_byte(self):
        prefixes = {reply[:end] for reply in MODEM["anywhere"].patterns for end in range(99)}
        for where, case in MODEM.items():
            with self.subTest(where):
                cost = worst_case.of_header(case, "packed", self.directory)
                self.assertGreaterEqual(cost.states, len(prefixes))
                self.assertIn(cost.flash, range(3 * len(prefixes), MOST_MODEM_FLASH + 1))
                self.assertIn(cost.instructions, range(10, MOST_MODEM_INSTRUCTIONS + 1))

    def test_ragels_smallest_is_larger_and_slower(self):
        cost = worst_case.of_ragel(MODEM["`--line-start`"], "-T1", self.directory)
        self.assertGreater(cost.flash, MOST_MODEM_FLASH)
        self.assertGreater(cost.instructions, MOST_MODEM_INSTRUCTIONS)

    def test_the_worst_case_is_counted_exactly(self):
        source = self.write("slow.c", """#include <stdint.h>
            __attribute__((naked)) int feed(uint16_t* state, uint8_t byte) {
                __asm__("cmp r1, #200; bne 1f; nop; nop; nop; 1: movs r0, #1; neg r0, r0; bx lr");
            }""")
        feed = CORTEX_M0.compile(source, self.directory, "-w")
        self.assertEqual(worst_case.measure(feed, 0, Case([b"a"], b"b")), (1, 16, 8))

    def test_rt_scans_within_its_budget(self):
        for cost in sizes.measure_all([b"WINSTON"], ["image", "opted in"]):
            with self.subTest(cost=cost):
                self.assertTrue(2 < cost.instructions <= MOST_RT_INSTRUCTIONS[cost.layout])

    def test_rt_is_within_its_budget_whatever_it_opts_into(self):
        for form, width in itertools.product(("DENSE", "CLASSES", "FAILURE", "FAILURE_SET"), "124"):
            with self.subTest(form=form, width=width):
                flags = f"-DKMPDFA_RT_LAYOUT=KMPDFA_RT_{form}", f"-DKMPDFA_RT_CELL_BYTES={width}"
                code = CORTEX_M0.compile(TARGET / "cost/rt.c", self.directory, *flags)
                flash, _ = CORTEX_M0.memory(worst_case.with_libgcc(code))
                self.assertIn(flash, range(200, MOST_OPTED_IN_CODE + 1))
