"""cppcheck's MISRA add-on finds nothing in packed headers but what docs/firmware.md lists."""

import re

from boards import ROOT, run
from cases import Case, LineCase
from harness import FirmwareTest
from trials import generate_case

SHAPES = {
    "lone": Case([b"OK"], b""),
    "lines": LineCase([b"OK", b"$G?GGA", b"OKAY"], b"", longest=True),
    "wide": LineCase([b"a", b"a" * 260], b"", longest=True),
}
WAYS_TO_READ = ("-DPLAINLY", "-DKMPDFA_READ_WORDS", "-D__AVR__", "-D__AVR__ -D__AVR_HAVE_ELPM__")


class Misra(FirmwareTest):
    def test_the_manual_lists_every_finding(self):
        for name, case in SHAPES.items():
            generate_case(case, "packed", self.directory / f"{name}.h")
        source = self.write("all.c", "".join(f'#include "{name}.h"\n' for name in SHAPES))
        found = set()
        for macros in WAYS_TO_READ:
            found.update(run("cppcheck", "--quiet", "--addon=misra", "--enable=style",
                             "--template={id}", *macros.split(), source).split())
        listed = re.findall(r"(?m)^\| (\d+\.\d+) \|", (ROOT / "docs/firmware.md").read_text())
        self.assertEqual(found, {f"misra-c2012-{rule}" for rule in listed})
