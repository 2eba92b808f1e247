"""Where a match may stand: word edges and line anchors, with each way of searching."""

import random

import oracle
from support import ToolTest, each_after_e

PATTERNS = [word.encode() for word in ("cat", "cats", "a cat", "at", ".net", "wasn", "é")]
PIECES = PATTERNS + [piece.encode() for piece in (" ", "\n", "\n", "\r\n", "\r", "'", "’", "看", "_")]
CHOICES = [[flag] for flag in oracle.PLACES] + [["--word-edges", "--line-end"], ["-w", "--line-start"]]
READ = 128 << 10


def mixed_text(rng, pieces):
    return b"".join(rng.choices(PIECES, k=pieces))


class ExampleTest(ToolTest):
    def test_chinese_beside_english(self):
        arguments = ["--word-edges", *each_after_e(["苹果", "cat"])]
        text = "用cat看苹果，不是catalog".encode()
        self.assert_prints(arguments, "3:cat\n9:苹果\n".encode(), input=text)

    def test_a_pattern_that_begins_with_a_dot(self):
        self.assert_prints(["--word-edges", ".net"], b"3:.net\n", input=b"asp.net .network")
        self.assert_prints(["-w", ".net"], b"", input=b"asp.net")

    def test_an_apostrophe_as_part_of_a_word(self):
        arguments = ["wasn", "--replace", "wasn't"]
        self.assert_prints([*arguments, "--word-chars", "'"], b"it wasn't", input=b"it wasn't")
        self.assert_prints([*arguments, "-w"], b"it wasn't't", input=b"it wasn't")

    def test_a_reply_that_must_begin_its_line(self):
        self.assert_prints(["--line-start", "OK"], b"", input=b"SEND OK")
        self.assert_prints(["--line-start", "OK"], b"9:OK\n", input=b"SEND OK\r\nOK\r\n")

    def test_w_names_word_edges_for_a_script_without_spaces(self):
        for pattern in ("苹果", "ひらがな", "ภาษา", "T恤", "卡拉OK"):
            result = self.run_tool("-w", "-ecat", "-e", pattern, input=pattern.encode())
            self.assertEqual((result.returncode, result.stdout.decode()), (0, f"0:{pattern}\n"))
            self.assertRegex(result.stderr.decode(), r"\A[^\n]*note: [^\n]*--word-edges[^\n]*\n\Z")
        for pattern in ("café", "слово", "한국", "a“", "😀"):
            self.assert_prints(["-w", pattern], f"0:{pattern}\n".encode(), input=pattern.encode())

    def test_refusals(self):
        for flag in oracle.PLACES:
            self.assert_refused([flag, "--encoding=utf-16le", "a"], flag.split("=")[0], "UTF-16")
        self.assert_refused([b"--word-chars=\xff", "a"], "--word-chars", "UTF-8")

    def test_a_slow_pipe_with_a_cr_lf_cut_in_two(self):
        process = self.start_tool("-x", "OK")
        for sent, printed in ((b"OK\nOK\r", b"0:OK\n"), (b"\nOK\r", b"3:OK\n")):
            process.stdin.write(sent)
            self.assertEqual(self.next_bytes(process.stdout), printed)
        self.assertEqual(process.communicate(b"!"), (b"", b""))


class AgreementTest(ToolTest):
    def setUp(self):
        super().setUp()
        self.rng = random.Random(5)
        self.text = mixed_text(self.rng, 1500)
        self.write("text", self.text)
        self.patterns = each_after_e(PATTERNS)

    def found(self, places, rule="yes"):
        found = oracle.matches(PATTERNS, self.text, rule, places=places)
        self.assertTrue(found)
        return found

    def test_each_rule_and_a_saved_table(self):
        self.output(*self.patterns, "--format=image", "-o", "image", tool="gen")
        for places in CHOICES:
            for rule, flags in oracle.RULES.items():
                expected = oracle.lines(PATTERNS, self.found(places, rule))
                for source in (self.patterns, ["--table=image"], [*self.patterns, "--layout=pieces"]):
                    self.assert_prints([*places, *flags, *source, "text"], expected)

    def test_ranges_and_the_last_match(self):
        for places in CHOICES:
            for rule in ("yes", "longest"):
                found = self.found(places, rule)
                arguments = [*places, *oracle.RULES[rule], *self.patterns]
                self.assert_prints([*arguments, "--last", "text"], oracle.lines(PATTERNS, found[-1:]))
                # Each range begins and ends at an occurrence, whether or not that one counts.
                begins = [begin for begin, _, _ in self.found([])]
                for _ in range(8):
                    start, last = sorted(self.rng.sample(begins, 2))
                    expected = oracle.lines(PATTERNS, oracle.within(found, start, last + 1))
                    ranged = [*arguments, f"--range={start}:{last + 1}"]
                    self.assert_prints([*ranged, "text"], expected)
                    self.assert_prints(ranged, expected, input=self.text)

    def test_replacing(self):
        for places in CHOICES:
            expected = oracle.replaced(self.text, self.found(places, "longest"), b"#")
            self.assert_prints([*places, *self.patterns, "--replace=#", "text"], expected)

    def test_lines(self):
        lines = self.text.removesuffix(b"\n").split(b"\n")
        for places in CHOICES:
            hit = {self.text.count(b"\n", 0, begin) for begin, _, _ in self.found(places)}
            for flag in ("-n", "-vn"):
                chosen = (at for at in range(len(lines)) if (at in hit) == (flag == "-n"))
                expected = b"".join(b"%d:%s\n" % (at + 1, lines[at]) for at in chosen)
                self.assert_prints([flag, *places, *self.patterns, "text"], expected)
            matched = (self.text[begin:end] + b"\n" for begin, end, _ in self.found(places, "longest"))
            self.assert_prints(["--lines", "-o", *places, *self.patterns, "text"], b"".join(matched))

    def test_the_edges_of_reads_and_of_the_blocks_of_threads(self):
        text = bytearray(5 << 20)
        for edge in range(READ // 2, len(text), READ // 2):
            piece = mixed_text(self.rng, 24)
            at = edge - len(piece) // 2
            text[at : at + len(piece)] = piece
        self.text = bytes(text)
        self.write("text", self.text)
        for places in CHOICES:
            for rule in ("yes", "longest"):
                expected = oracle.lines(PATTERNS, self.found(places, rule))
                for threads in ("-j1", "-j3"):
                    arguments = [threads, *places, *oracle.RULES[rule], *self.patterns, "text"]
                    self.assert_prints(arguments, expected)
