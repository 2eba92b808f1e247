"""The promised costs of a generated header on a Cortex-M0."""

import sizes
from harness import FirmwareTest

MOST_FLASH = {"failure": 100, "classes": 400, "dense": 2112}
TABLE_BYTES = {"failure": 7 + 8, "classes": 256 + 8 * 7, "dense": 8 * 256}
MOST_DENSE_INSTRUCTIONS = 10


class Sizes(FirmwareTest):
    def test_winston_is_within_its_budget(self):
        costs = {cost.layout: cost for cost in sizes.measure_all() if cost.way == "header"}
        for layout, most in MOST_FLASH.items():
            with self.subTest(layout=layout):
                # The lower bounds catch a measurement that misses the table or the loop.
                self.assertGreater(costs[layout].flash, TABLE_BYTES[layout])
                self.assertLessEqual(costs[layout].flash, most)
                self.assertEqual(costs[layout].ram, 1)
                self.assertGreater(costs[layout].instructions, 2)
        self.assertLessEqual(costs["dense"].instructions, MOST_DENSE_INSTRUCTIONS)
