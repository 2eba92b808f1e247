"""What kmpdfa-find does with the names and the replacements of a list."""

import gzip
import pathlib
import random
import re

from support import ToolTest

CODESPELL = pathlib.Path("/usr/lib/python3/dist-packages/codespell_lib/data/dictionary.txt")
NAMED = ["--columns=name,pattern", "-f", "list"]
EACH = ["--columns=pattern,replacement", "--replace-each", "-f", "list"]


def replace_longest(text, table, may_cut=lambda at: True):
    """From the left, replaces the longest key that has `may_cut` at both ends."""
    lengths = sorted(set(map(len, table)), reverse=True)
    parts, at = [], 0
    while at < len(text):
        keys = (text[at : at + length] for length in lengths if may_cut(at))
        key = next((key for key in keys if key in table and may_cut(at + len(key))), None)
        parts.append(table[key] if key else text[at])
        at += len(key) if key else 1
    return "".join(parts)


class NameTest(ToolTest):
    def test_a_name_is_printed_in_place_of_its_pattern(self):
        self.write("list", "BamHI\tGGATCC\nEco\x1bRI\tGAATTC\n")
        text = b"GAATTCGGATCCTT"
        self.assert_prints([*NAMED, "-eTT"], b"3:TT\n0:Eco\\x1bRI\n6:BamHI\n12:TT\n", input=text)
        self.assert_prints([*NAMED, "--last", "--context=1"], b"6:CGGATCCT\n", input=text)

    def test_a_name_comes_before_the_text_that_a_wildcard_matched(self):
        self.write("list", "Prologue = 48 83 EC ? E8\n")
        text = self.write("text", b"\x48\x83\xec\x28\xe8ab")
        arguments = ["--hex", "--separator==", *NAMED, "-e61??", text]
        for layout in ("automatic", "pieces"):
            self.assert_prints([*arguments, "--layout", layout], b"0:Prologue\n5:ab\n")
        named, unnamed = self.json_lines(*arguments)
        self.assertEqual((named["name"], named["match_hex"]), ("Prologue", "4883ec28e8"))
        self.assertNotIn("name", unnamed)

    def test_json_in_several_encodings(self):
        self.write("list", "first\tab\nsecond\tcd\n")
        found = self.json_lines(*NAMED, "--encoding=utf-8,utf-16le", input=b"cd a\0b\0")
        self.assertEqual(
            [(line["index"], line["pattern"], line["name"], line["encoding"]) for line in found],
            [(1, "cd", "second", "utf-8"), (0, "ab", "first", "utf-16le")],
        )


class ReplaceEachTest(ToolTest):
    def test_each_rule(self):
        self.write("list", "ab\t1\nabc\tcd\ncd\t\n")
        for options, expected in (
            ([], b"cdd 1"),
            (["--first"], b"1 1"),
            (["--merge"], b"cd 1"),
            (["-m1"], b"cdd ab"),
            (["--range=4:"], b"abcd 1"),
        ):
            self.assert_prints([*EACH, *options], expected, input=b"abcd ab")
        self.assert_prints(EACH, b"none", input=b"none")

    def test_a_replacement_is_spelled_and_encoded_as_its_pattern_is(self):
        self.write("list", "61 ??\t00 ff\n62\t0a\n")
        self.assert_prints(["--hex", *EACH], b"\0\xff\n", input=b"axb")
        self.write("list", "ab\té\ncd\tü\n")
        text = b"cd " + "ab cd".encode("utf-16le")
        for encodings in ("utf-8,utf-16le", "utf-16le,utf-8"):
            expected = "ü ".encode() + "é ü".encode("utf-16le")
            self.assert_prints([*EACH, "--encoding", encodings], expected, input=text)

    def test_the_first_of_two_lines_with_one_pattern_counts(self):
        self.write("list", "ab\t1\nab\t2\n")
        result = self.run_tool(*EACH, input=b"ab")
        self.assertEqual((result.returncode, result.stdout), (0, b"1"))
        self.assertIn(b"line 2 repeats line 1, so only the earlier line counts", result.stderr)

    def test_a_list_with_no_patterns_copies_the_input(self):
        self.write("list", "")
        result = self.run_tool(*EACH, input=b"a\xff")
        self.assertEqual((result.returncode, result.stdout), (0, b"a\xff"))
        self.assertIn(b"copied as it is", result.stderr)

    def test_refusals(self):
        self.write("list", "a\tb\n")
        self.assert_refused(["--replace-each", "a"], "--columns pattern,replacement")
        self.assert_refused([*EACH, "-ec"], "pattern 2 has no replacement")
        for other in ("--replace=x", "-c", "--json", "-n", "--last"):
            self.assert_refused([*EACH, other], "--replace-each", other.split("=")[0])
        self.assert_refused([*EACH, "--merge", "-m1"], "--replace-each with --merge", "-m")

    def test_no_message_shows_a_secret(self):
        for content, arguments in (
            ("a\tb\n", ["-e", "hunter2"]),
            ("a\tb\n", ["--hunter2"]),
            ("a\tb\n", ["hunter2"]),
            ("a\tb\nhunter2\n", []),
            ("hunter2\t00\n", ["--hex"]),
            ("00\thunter2\n", ["--hex"]),
        ):
            self.write("list", content)
            result = self.run_tool(*EACH, *arguments)
            self.assertEqual(result.returncode, 2)
            self.assertNotIn(b"hunt", result.stderr)


class RealListTest(ToolTest):
    def assert_replaces(self, arguments, text, expected):
        self.assertNotEqual(text, expected)
        result = self.run_tool(*arguments, input=text.encode())
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertTrue(result.stdout.decode() == expected, "it is not the naive replacement")

    def test_the_dictionary_of_codespell(self):
        rows = (line.split("->", 1) for line in CODESPELL.read_text().splitlines())
        table = {typo: correction.strip() for typo, correction in rows}
        with gzip.open("/usr/share/dictd/gcide.dict.dz") as file:
            words = file.read(200_000).decode("ascii", "ignore").split(" ")
        rng = random.Random(3)
        for typo in rng.sample(sorted(table), 3000):
            words[rng.randrange(len(words))] = typo + rng.choice(("", "", ",", "'t", "s"))
        text = " ".join(words)
        inside_words = {match.start() for match in re.finditer(r"(?<=[\w'])[\w']", text)}
        expected = replace_longest(text, table, lambda at: at not in inside_words)
        arguments = [*EACH[:-1], CODESPELL, "--separator", "->", "--word-chars", "'"]
        self.assert_replaces(arguments, text, expected)

    def test_a_table_in_the_form_of_opencc(self):
        """It has a key, a tab and a value, for single characters and for phrases that hold them."""
        text = pathlib.Path("/usr/share/games/fortunes/chinese").read_text()[:100_000]
        rng = random.Random(4)
        runs = re.findall("[一-龥]+", text)
        keys = sorted({run[: rng.randint(1, 4)] for run in runs})
        table = {key: rng.choice(runs)[: len(key)] for key in keys}
        self.write("list", "".join(f"{key}\t{value}\n" for key, value in table.items()))
        self.assert_replaces(EACH, text, replace_longest(text, table))
