"""rt.h under SDCC, on the simulator that comes with it."""

import os

import cases
import trials
from boards import EXAMPLE, ROOT, TARGET, run
from harness import FirmwareTest

INTERFACE = "0x57FF"  # As in target/ucsim.c.
TRIED = [("dense", cases.Case([b"aab"], b"aaabaab")), ("classes", cases.AT_REPLIES),
         ("failure", cases.AT_REPLIES), ("failure", cases.LONG_PATTERN)]


class Sdcc(FirmwareTest):
    def test_images_are_searched_on_an_stm8(self):
        layouts = iter(layout for layout, _ in TRIED)

        def in_its_layout(case, _, name, directory):
            return trials.image(case, next(layouts), name, directory)

        tried = [case for _, case in TRIED]
        sources = [TARGET / "ucsim.c"]
        sources += trials.write_program(in_its_layout, "", tried, self.directory)
        includes = [f"-I{path}" for path in (TARGET, EXAMPLE, ROOT / "include")]
        for source in sources:
            run("sdcc", "-mstm8", "--std-c99", "--Werror", *includes, "-D__attribute__(x)=",
                "-c", source, cwd=self.directory)
        objects = [source.stem + ".rel" for source in sources]
        run("sdcc", "-mstm8", *objects, "-o", "program.ihx", cwd=self.directory)
        # uCsim 0.6.4 crashes if malloc fills new memory, as Meson has it do in a test.
        run("sstm8", "-I", f"if=rom[{INTERFACE}],out=said", "program.ihx",
            typed=b"run\nquit\n", cwd=self.directory, env=os.environ | {"MALLOC_PERTURB_": "0"})
        self.assertEqual((self.directory / "said").read_text(), trials.expected_report(tried))
