"""kmpdfa-find with wildcards, IUPAC codes, Unicode case, encodings and alignment."""

import itertools
import json
import random

import oracle
from support import ToolTest, each_after_e, exact

UTF16 = ["--encoding", "utf-16le"]


class ClassTest(ToolTest):
    def test_the_input_is_printed_where_the_pattern_does_not_tell_it(self):
        self.assert_prints(["--hex", "4D 5A ?? ?? 50 45"], b"0:MZ\\x01\\x02PE\n", input=b"MZ\1\2PE")
        self.assert_prints(["--iupac", "WGATAR"], b"2:AGATAA\n", input=b"CCAGATAACC")
        self.assert_prints(["-i", "--iupac", "WGATAR"], b"0:tgatag\n", input=b"tgatag")
        for encoding in ("utf-8", "utf-16le", "utf-16be"):
            arguments = ["--unicode-case", "--encoding", encoding, "москва"]
            text = "МОСКВА".encode(encoding)
            self.assert_prints(arguments, "0:МОСКВА\n".encode(), input=text)

    def test_json_has_the_pattern_and_the_input(self):
        [found] = self.json_lines("--hex", "4D ??", input=b"M\xff")
        self.assertEqual((found["pattern"], exact(found, "match")), ("4D ??", b"M\xff"))
        [found] = self.json_lines("--unicode-case", "é", input="É".encode())
        self.assertEqual((found["pattern"], found["match"]), ("é", "É"))

    def test_a_merged_range_has_its_pattern(self):
        self.assert_prints(["--merge", "--iupac", "AN"], b"1:AN\n", input=b"CAAAT")

    def test_matches_across_reads_and_threads(self):
        pieces = {(1 << power) - 2: b"M%cZ" % (65 + power) for power in range(10, 23)}
        text = (self.directory / self.write_sparse("text", 5 << 20, pieces)).read_bytes()
        expected = b"".join(b"%d:%s\n" % piece for piece in pieces.items())
        for source in (["-j3", "text"], []):
            self.assert_prints(["--hex", "4D ?? 5A", *source], expected, input=text)

    def test_ascii_case_points_to_unicode_case(self):
        note = self.note_on_no_match("-i", "москва", input="МОСКВА".encode())
        self.assertIn("--unicode-case", note)


class SequenceTest(ToolTest):
    def notes(self, text, *arguments):
        """What is said of `text`, which must be the same for a pipe, a file and a thread's file."""
        self.write("text", text)
        said = {
            self.run_tool("--iupac", *arguments, *source, input=text).stderr.partition(b"note: ")[2]
            for source in ([], ["text"], ["-j2", "text", self.write("void", "")])
        }
        self.assertEqual(len(said), 1, said)
        return said.pop()

    def test_wrapped_lines_get_a_note_with_or_without_matches(self):
        for line_end in (b"\n", b"\r\n"):
            text = line_end.join([b">a strain " * 20, b"C" * 57 + b"GAA", b"TTC" + b"A" * 57, b""])
            for arguments in (["GAATTC"], ["CGAA"], ["-c", "CGAA"], ["-i", "CGAA"]):
                self.assertRegex(self.notes(text, *arguments), rb"\A[^\n]*line end[^\n]*\n\Z")
            self.assertEqual(self.notes(text, "S"), b"")

    def test_records_of_one_line_get_none(self):
        for text in (b">a cat\nGAATTC\n>tag\nCCCC\n", b"@a\nGAATTC\n+\nAAAAAA\n@c\nCC\n+\nDD\n"):
            for pattern in ("GAATTC", "TTTT"):
                self.assertEqual(self.notes(text, pattern), b"")

    def test_folding_is_advised_only_for_a_miss_in_lower_case(self):
        self.assertIn(b"with -i", self.notes(b">a\nCCgaattc\n", "GAATTC"))
        for arguments in (["CC"], ["-i", "TTTT"], ["--unicode-case", "TTTT"]):
            self.assertEqual(self.notes(b">a\nCCgaattc\n", *arguments), b"")
        for trace, is_advised in (("gatc", True), ("GGGG", False)):
            result = self.run_tool("--iupac", "GATN", "--trace", trace, tool="dot")
            self.assertEqual(b"with -i" in result.stderr, is_advised)


class EncodingTest(ToolTest):
    def test_only_whole_code_units_fold(self):
        result = self.run_tool("-i", *UTF16, "中", input="渭".encode("utf-16le"))
        self.assertEqual((result.returncode, result.stdout), (1, b""))
        self.assert_prints(["-i", *UTF16, "Key"], b"0:Key\n", input="kEY".encode("utf-16le"))

    def test_a_byte_order_mark_aligns_the_search(self):
        marked = "\ufeff中一".encode("utf-16le")
        self.write("text", marked)
        for source in ([], ["text"], ["--last", "text"], ["--range=1:"]):
            self.assert_prints([*UTF16, "N", *source], b"", input=marked)
            self.assert_prints([*UTF16, "--align=1", "N", *source], b"3:N\n", input=marked)
        self.assertEqual(self.output(*UTF16, "--replace=x", "N", input=marked), marked)

    def test_a_mark_leaves_utf_8_unaligned(self):
        both = ["--encoding", "utf-8,utf-16le"]
        masking = [*both, "hunter2", "--merge", "--replace=***"]
        self.assertEqual(self.output(*masking, input=b"\xff\xfexhunter2"), b"\xff\xfex***")
        self.assert_prints([*both, "NN"], b"", input="\ufeff中一一".encode("utf-16le"))

    def test_a_mark_and_each_rule_against_the_oracle(self):
        rng = random.Random(5)
        for rule, size in itertools.product(oracle.RULES, (9, 60, 60, 300, 300, 300, 140_000)):
            encodings = rng.sample(["utf-8", "utf-16le", "utf-16be"], 3)
            words = ["".join(rng.choices("aab", k=rng.randint(1, 4))) for _ in range(3)]
            patterns = [word.encode(encoding) for word in words for encoding in encodings]
            pieces = [*patterns, b"a", b"\0", b"-" * (size // 999)]
            text = b"\xff\xfe" + b"".join(rng.choices(pieces, k=size))[:size]
            every = [
                (begin, end, index)
                for begin, end, index in oracle.matches(patterns, text)
                if begin % 2 == 0 or encodings[index % 3] == "utf-8"
            ]
            found = oracle.chosen(every, rule)
            arguments = [*each_after_e(words), *oracle.RULES[rule]]
            arguments += ["--encoding", ",".join(encodings)]
            for options, expected in (
                ([], found),
                ([self.write("text", text), "--range=7:50"], oracle.within(found, 7, 50)),
                (["text", "--last"], found[-1:]),
            ):
                printed = self.run_tool("--json", *arguments, *options, input=text).stdout
                self.assertEqual(
                    [
                        (m["begin"], m["end"], 3 * m["index"] + encodings.index(m["encoding"]))
                        for m in map(json.loads, printed.splitlines())
                    ],
                    expected,
                    (arguments, options),
                )
            if rule != "yes":
                left = self.output(*arguments, "--replace=", input=text)
                self.assertEqual(left, oracle.replaced(text, found, b""), arguments)

    def test_a_marked_log_is_passed_on_as_it_is_settled(self):
        masking = ["--encoding=utf-8,utf-16le", "-e", "key", "-e", "yes", "--merge", "--replace=*"]
        process = self.start_tool(*masking)
        for sent, passed in (
            (b"\xff\xfe-key", b"\xff\xfe-"),
            (b"es k\0e", b"* "),
            (b"!", b"k\0e!"),
        ):
            process.stdin.write(sent)
            self.assertEqual(self.next_bytes(process.stdout), passed)
        self.assertEqual(process.communicate(b"key"), (b"*", b""))

    def test_a_mark_and_threads(self):
        pieces = {0: b"\xff\xfe"} | {(1 << power) - 1: b"k\0y\0ky" for power in range(10, 23)}
        self.write_sparse("text", 5 << 20, pieces)
        expected = b"".join(b"%d:ky\n" % (offset + 4) for offset in pieces if offset)
        for flags in oracle.RULES.values():
            self.assert_prints(["-j3", "--encoding=utf-8,utf-16le", *flags, "ky", "text"], expected)

    def test_each_file_has_its_own_alignment(self):
        self.write("marked", "\ufeff中一".encode("utf-16le"))
        self.write("dump", "中一".encode("utf-16le"))
        for threads in ("-j1", "-j2"):
            self.assert_prints([threads, *UTF16, "N", "marked", "dump"], b"dump:1:N\n")

    def test_alignment_comes_before_the_rule(self):
        self.assert_prints(["--align=2", "--no-overlap", "aa"], b"2:aa\n", input=b"-aaa")
        self.assert_refused(["--align=0", "a"], "--align", "at least 1")

    def test_several_encodings(self):
        both = [*UTF16, "--encoding", "utf-16be"]
        self.assert_prints([*both, "key"], b"0:key\n", input=b"k\0e\0y\0")
        text = b"key " + "key".encode("utf-16le")
        found = self.json_lines("--encoding=utf-16le,utf-8", "-e", "no", "-e", "key", input=text)
        self.assertEqual(
            [(m["begin"], m["index"], m["pattern"], m["encoding"]) for m in found],
            [(0, 1, "key", "utf-8"), (4, 1, "key", "utf-16le")],
        )

    def test_one_encoding_is_not_named(self):
        [found] = self.json_lines(*UTF16, "a", input=b"a\0")
        self.assertEqual(list(found), ["file", "begin", "end", "index", "pattern"])
