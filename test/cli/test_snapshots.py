"""Snapshots, from kmpdfa-gen to --table."""

import pathlib
import random

from support import ToolTest

FIXTURES = pathlib.Path(__file__).resolve().parents[1] / "fixtures/v3"
TEXT = b"cat\nA CAT's catalog\r\ndog-cat dog\ndog\r\n"


class Snapshots(ToolTest):
    def generate(self, *arguments):
        return self.output(*arguments, tool="gen")

    def setUp(self):
        super().setUp()
        self.pets = ["--columns", "name,pattern", "-f", self.write("pets", "Felis\tcat\nCanis\tdog\n")]
        self.write("text", TEXT)

    def test_a_snapshot_searches_as_its_flags_do(self):
        for flags in ([], ["-i", "-w"], ["--word-chars", "'-", "--unicode-case"], ["-x"],
                      ["--line-start", "--layout", "failure"], ["--line-end", "--layout", "pieces"],
                      ["--word-edges", "--layout", "packed"]):
            self.generate(*flags, *self.pets, "-o", "pets.kdfs")
            for how in [], ["--json", "--longest"], ["-n"], ["--replace", "*"], ["--last"]:
                self.assert_prints([*how, "--table", "pets.kdfs", "text"],
                                   self.output(*how, *flags, *self.pets, "text"))

    def test_flags_add_to_a_snapshot_and_another_layout_keeps_it_whole(self):
        self.generate("-w", *self.pets, "-o", "pets.kdfs")
        self.assert_prints(["--line-end", "--table", "pets.kdfs", "text"],
                           b"0:Felis\n29:Canis\n33:Canis\n")
        wanted = self.output("--table", "pets.kdfs", "text")
        self.assertNotIn(b"12:", wanted)
        for layout in "pieces", "failure", "dense":
            self.assert_prints(["--layout", layout, "--table", "pets.kdfs", "text"], wanted)
            self.generate("--layout", layout, "--table", "pets.kdfs", "-o", "pets.kdfs")
            self.assert_prints(["--table", "pets.kdfs", "text"], wanted)

    def test_a_large_one_goes_through_a_pipe(self):
        draw = random.Random(24)
        keys = [draw.randbytes(8).hex() for _ in range(3000)]
        saved = self.generate("--format", "snapshot", "-f", self.write("keys", "\n".join(keys)))
        self.assertGreater(len(saved), 200_000)
        self.write("text", "x" + keys[-1])
        self.assert_prints(["--table", "-", "text"], f"1:{keys[-1]}\n".encode(), input=saved)
        self.assert_refused(["--table", "-", "text"], "snapshot is truncated", input=saved[:-9])
        self.assert_refused(["--table", self.write("cut", saved[:-9]), "text"], "cut: ", "truncated")

    def test_patterns_that_fit_no_table_are_saved_in_pieces(self):
        self.generate("--hex", "4D 5A [58] 50 45", "-o", "pe.kdfs")
        self.assert_prints(["-c", "--table", "pe.kdfs"], b"1\n", input=b"MZ" + bytes(58) + b"PE")

    def test_one_that_must_be_compiled_gets_a_note_until_it_is_saved_again(self):
        self.write("old.kdfs", (FIXTURES / "other-revision.kdfs").read_bytes())
        result = self.run_tool("--table", "old.kdfs", input=b"USHERS")
        self.assertEqual((result.returncode, result.stdout.decode()), (0, "0:zürich\n"))
        self.assertRegex(result.stderr.decode(), "old.kdfs: note: .*compiled.*kmpdfa-gen --table")
        self.generate("--table", "old.kdfs", "-o", "old.kdfs")
        self.assert_prints(["--table", "old.kdfs"], result.stdout, input=b"USHERS")

    def test_a_snapshot_gives_the_header_image_and_picture_of_its_list(self):
        self.generate("--layout", "classes", *self.pets, "-o", "pets.kdfs")
        for tool, flags in ("gen", []), ("gen", ["--format", "image"]), ("dot", []):
            self.assertEqual(self.output(*flags, "--table", "pets.kdfs", tool=tool),
                             self.output(*flags, "--layout", "classes", *self.pets, tool=tool))

    def test_a_note_says_that_replacements_are_not_kept(self):
        typos = ["--columns", "pattern,replacement", "-f", self.write("typos", "teh\tthe\n")]
        result = self.run_tool(*typos, "-o", "typos.kdfs", tool="gen")
        self.assertEqual(result.returncode, 0)
        self.assertRegex(result.stderr.decode(), "note: .*replacement column")

    def test_refusals(self):
        self.generate("-w", *self.pets, "-o", "pets.kdfs")
        for flags, cause in ((["--sizes"], "--sizes"), (["--max-bytes", "1K"], "--max-bytes"),
                             (["--longest", "--line-start"], "--longest"),
                             (["--section", ".x"], "--section"),
                             (["-w", "--encoding", "utf-16le"], "UTF-16")):
            self.assert_refused([*flags, "a", "-o", "a.kdfs"], cause, tool="gen")
        self.assert_refused(["--table", "pets.kdfs"], "whole_words", tool="gen")
        self.assert_refused(["--table", "pets.kdfs", "--format", "image", "-o", "pets.kdfs"],
                            "write to another", tool="gen")
        self.assert_refused(["--table", "pets.kdfs", "--max-table-bytes", "9", "text"], "limit of 9")
        self.assert_refused(["--table", FIXTURES / "wildcards.kdfs", "-n", "text"], "alignment")
