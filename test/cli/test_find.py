"""The options and the output of kmpdfa-find."""

import random

import oracle
from support import ToolTest, each_after_e, exact


class SearchTest(ToolTest):
    def test_known_answers(self):
        self.assert_prints(["aa"], b"0:aa\n1:aa\n2:aa\n", input=b"aaaa")
        self.assert_prints(["--no-overlap", "aa"], b"0:aa\n2:aa\n", input=b"aaaa")
        self.assert_prints(["abcde"], b"", input=b"abcd")
        self.assert_prints(["a"], b"", input=b"")
        words = each_after_e(["he", "she", "his", "hers"])
        self.assert_prints(words, b"1:she\n2:he\n2:hers\n", input=b"ushers")
        self.assert_prints(["--no-overlap", *words], b"1:she\n", input=b"ushers")
        self.assertEqual(self.run_tool("-e", "a", "-e", "a", input=b"a").stdout, b"0:a\n0:a\n")

    def test_ignore_case_folds_ascii_and_prints_the_pattern(self):
        self.assert_prints(["-i", "Oké"], "0:Oké\n".encode(), input="oKé OKÉ".encode())

    def test_random_options_against_the_oracle(self):
        rng = random.Random(2)
        letters = [b"a", b"a", b"a", b"b", b"b", b"A", b" ", "é".encode(), "“".encode()]
        for _ in range(250):
            text = b"".join(rng.choices(letters[: rng.choice((6, 9))], k=rng.choice((10, 300))))
            count = rng.choice((1, 1, 2, 5))
            patterns = [bytes(rng.choices(b"aab", k=rng.randint(1, 5))) for _ in range(count)]
            rule, align = rng.choice(list(oracle.RULES)), rng.choice((1, 1, 2, 3))
            ignore_case, words = rng.random() < 0.3, rng.random() < 0.3
            layout = rng.choice(["dense", "classes", "failure"])
            arguments = [*each_after_e(patterns), "--layout", layout, *oracle.RULES[rule]]
            arguments += ["-i"] * ignore_case + ["-w"] * words + [f"--align={align}"]
            found = oracle.matches(patterns, text, rule, ignore_case, words, align)
            if rng.random() < 0.6:
                start, end = sorted(rng.choices(range(len(text) + 3), k=2))
                arguments += ["--range", f"{start}:{end}"]
                found = oracle.within(found, start, end)
            if rng.random() < 0.3:
                most = rng.randrange(9)
                arguments += ["-m", str(most)]
                found = found[:most]
            elif rng.random() < 0.3:
                arguments.append("--last")
                found = found[-1:]
            if rng.random() < 0.5:
                arguments.append(self.write("text", text))
            with self.subTest(arguments=arguments, text=text):
                self.check_every_form(arguments, patterns, text, found)

    def check_every_form(self, arguments, patterns, text, found):
        self.assert_prints(arguments, oracle.lines(patterns, found), input=text)
        run = {"status": 0 if found else 1, "input": text}
        self.assertEqual(self.output("-c", *arguments, **run), b"%d\n" % len(found))
        shown = self.json_lines("--context=3", *arguments, **run)
        self.assertEqual([(m["begin"], m["end"], m["index"]) for m in shown], found)
        self.assertEqual(
            [[exact(match, key) for key in ("before", "match", "after")] for match in shown],
            [[text[:begin][-3:], text[begin:end], text[end:][:3]] for begin, end, _ in found],
        )

    def test_range_spellings(self):
        self.write("text", b"ab" * 1024)
        for spelling, count in ((":", 1024), ("1K:", 512), (":0x11", 9), ("1:2KiB", 1023)):
            self.assertEqual(self.output("-c", "--range", spelling, "ab", "text"), b"%d\n" % count)
        for start in (2048, (1 << 63) - 1, 1 << 63, (1 << 64) - 2):
            for overlap in (*oracle.RULES.values(), ["-w"], ["--last"]):
                self.assert_prints([*overlap, "--range", f"{start}:", "ab", "text"], b"")

    def test_ranges_without_overlap_keep_in_step_with_a_long_run(self):
        self.write("text", b"b" + b"a" * 1000)
        arguments = ["--no-overlap", "aaa", "text", "--range"]
        self.assert_prints([*arguments, "900:905"], b"901:aaa\n904:aaa\n")

    def test_bad_options(self):
        self.assert_refused(["--range", "5", "a"], "--range", "not a range")
        self.assert_refused(["--range", "5:4", "a"], "ends before it begins")
        self.assert_refused(["-j", "0", "a"], "--threads", "at least 1")
        self.assert_refused(["--json", "--hex-offsets", "a"], "--json", "--hex-offsets")


class OutputTest(ToolTest):
    def setUp(self):
        super().setUp()
        self.write("one", "a-a")
        self.write("two", "-a")
        self.write("none", "b")

    def test_file_names(self):
        self.assert_prints(["a", "one"], b"0:a\n2:a\n")
        self.assert_prints(["-H", "a", "two"], b"two:1:a\n")
        self.assert_prints(["a", "two", "-"], b"two:1:a\n(standard input):0:a\n", input=b"a")
        self.assert_prints(["-H", "a", self.write("x\ny", "a")], b"x\\ny:0:a\n")

    def test_counts_and_limits_are_for_each_file(self):
        self.assert_prints(["-c", "a", "one", "none"], b"one:2\nnone:0\n")
        self.assert_prints(["-m1", "a", "one", "two"], b"one:0:a\ntwo:1:a\n")

    def test_quiet(self):
        self.assertEqual(self.output("-q", "a", "none", "one", "absent"), b"")
        self.assertEqual(self.output("-qc", "a", "none", status=1), b"")
        self.assertEqual(self.run_tool("-q", "a", "absent", "one").returncode, 0)
        self.assertEqual(self.run_tool("-q", "a", "absent", "none").returncode, 2)

    def test_an_unreadable_file_does_not_stop_the_others(self):
        result = self.run_tool("-c", "a", "absent", "one", ".", "two")
        self.assertEqual((result.returncode, result.stdout), (2, b"one:2\ntwo:1\n"))
        self.assertEqual(
            result.stderr.decode().splitlines(),
            [
                "kmpdfa-find: absent: No such file or directory",
                "kmpdfa-find: .: Is a directory; -r searches the files in it",
            ],
        )

    def test_hex_offsets(self):
        self.assert_prints(["--hex-offsets", "a"], b"0x0:a\n0xff:a\n", input=b"a%254sa" % b"")

    def test_unprintable_bytes_are_escaped(self):
        pattern = b"\0\t\r\n\x1b\x7f\xff\xc2\x9b" + "é\\".encode()
        shown = rb"0:\x00\t\r\n\x1b\x7f\xff\xc2\x9b" + "é\\\n".encode()
        self.assert_prints(["--hex", pattern.hex()], shown, input=pattern)

    def test_json(self):
        self.assert_prints(
            ["--json", "-e", "b", "-e", "-a", "two"],
            b'{"file":"two","begin":0,"end":2,"index":1,"pattern":"-a"}\n',
        )
        self.assert_prints(["--json", "-c", "a", "one"], b'{"file":"one","count":2}\n')

    def test_json_keeps_any_pattern_and_file_name(self):
        patterns = [bytes([byte]) for byte in range(256)] + ["é𝄞".encode(), b"\xed\xa0\x80"]
        self.write("list", "\n".join(pattern.hex() for pattern in patterns))
        text = b"".join(patterns)
        for name in (b'q"\\\n\x01', b"caf\xe9", "café".encode()):
            self.write(name.decode(errors="surrogateescape"), text)
            found = self.json_lines("--hex", "-f", "list", name)
            places = [(match["begin"], match["end"], match["index"]) for match in found]
            self.assertEqual(places, oracle.matches(patterns, text))
            for match in found:
                self.assertEqual(exact(match, "file"), name)
                self.assertEqual(exact(match, "pattern"), patterns[match["index"]])

    def test_a_failed_write_ends_the_run(self):
        with open("/dev/full", "wb") as full:
            for options in ([], ["-c"], ["--help"]):
                self.assert_refused([*options, "a", "one", "two"], "No space left", stdout=full)

    def test_a_file_that_is_also_the_output(self):
        with open(self.directory / "one", "ab") as output:
            self.assert_refused(["a", "one"], "one: it is also the output", stdout=output)
        self.assertEqual((self.directory / "one").read_bytes(), b"a-a")


class Utf16Test(ToolTest):
    def test_a_miss_points_to_the_encoding(self):
        for encoding, other in (("utf-16le", "utf-16be"), ("utf-16be", "utf-16le")):
            text = "\ufeffcafé".encode(encoding)
            self.write("text", text)
            for arguments in (["text"], [], ["--encoding", other]):
                result = self.run_tool("café", *arguments, input=text)
                self.assertEqual((result.returncode, result.stdout), (1, b""))
                self.assertIn(f"try --encoding {encoding}\n", result.stderr.decode())
            self.assert_prints(["--encoding", encoding, "café", "text"], "2:café\n".encode())

    def test_no_note_where_it_would_not_help(self):
        self.write("text", "\ufeffcafé".encode("utf-16le"))
        self.assert_prints(["c", "text"], b"2:c\n")
        self.assert_prints(["--encoding", "utf-16le", "tea", "text"], b"")
        self.assert_prints(["--range", "4:", "tea", "text"], b"")
