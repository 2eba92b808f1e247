"""kmpdfa-gen and kmpdfa-dot never write over the patterns that they read."""

import itertools

from support import ToolTest

TOOLS = ("gen", "dot")
CAUSE = "the patterns are read from"


class OverwritingTest(ToolTest):
    def setUp(self):
        super().setUp()
        self.input = self.directory / self.write("input", "he\nshe\n")
        self.image = self.output("--format=image", "-f", "input", tool="gen")
        (self.directory / "soft").symlink_to("input")
        (self.directory / "hard").hardlink_to(self.input)

    def test_by_any_name(self):
        names = ("input", "./input", "soft", "hard")
        sources = {"-f": b"he\n", "--pattern-bytes": b"he", "--table": self.image}
        for tool, (option, content) in itertools.product(TOOLS, sources.items()):
            self.input.write_bytes(content)
            for source, output in itertools.product(("input", "soft", "-"), names):
                with self.subTest(tool=tool, option=option), open(self.input, "rb") as file:
                    arguments = [option, source, "-o", output]
                    self.assert_refused(arguments, output, CAUSE, tool=tool, stdin=file)
                    self.assertEqual(self.input.read_bytes(), content)

    def test_among_other_sources(self):
        arguments = ["-e", "a", "-f", self.write("other", "b"), "-f", "input", "-o", "input"]
        for tool in TOOLS:
            self.assert_refused(arguments, CAUSE, tool=tool)

    def test_through_standard_output(self):
        runs = [*itertools.product(TOOLS, ([], ["-o-"], ["-o/dev/stdout"]))]
        for tool, output in (*runs, ("gen", ["--sizes", "-o", "other"])):
            with open(self.input, "ab") as file:
                self.assert_refused(["-f", "input", *output], CAUSE, tool=tool, stdout=file)
        self.assertEqual(self.input.read_text(), "he\nshe\n")

    def test_a_pattern_or_a_device_is_no_such_file(self):
        for tool in TOOLS:
            self.output("-e", "a", "-f", "/dev/null", "-o", "/dev/null", tool=tool)
            self.output("-e", "input", "-o", "input", tool=tool)
            self.assertEqual(self.input.read_bytes(), self.output("input", tool=tool))

    def test_an_image_takes_another_layout_in_place(self):
        arguments = ["--table", self.write("a.kdfa", self.image), "--layout=classes"]
        expected = self.output(*arguments, "--format=image", tool="gen")
        self.output(*arguments, "-o", "a.kdfa", tool="gen")
        self.assertEqual((self.directory / "a.kdfa").read_bytes(), expected)
