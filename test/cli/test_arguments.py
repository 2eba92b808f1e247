"""The pattern arguments and the command line that the tools share."""

import json

from support import ToolTest


class PatternTest(ToolTest):
    def assert_names(self, arguments, *patterns, **options):
        """The arguments must name exactly these patterns, in this order."""
        text = self.write("text", b"".join(patterns))
        named = {}
        for line in self.output("--json", *arguments, text, **options).splitlines():
            match = json.loads(line)
            named[match["index"]] = b"".join(patterns)[match["begin"] : match["end"]]
        self.assertEqual(named, dict(enumerate(patterns)))

    def test_a_pattern_is_taken_as_typed(self):
        for pattern in b'[a,b]|++|{}|%%| a |"a"|a=|\\n|-|\xff\n'.split(b"|"):
            with self.subTest(pattern):
                self.assert_names([pattern], pattern)
                self.assert_names(["-e", pattern], pattern)
                self.assert_names([b"--pattern=" + pattern], pattern)

    def test_a_pattern_may_look_like_an_option(self):
        for pattern in (b"-c", b"--help", b"--", b"-1", b"--x="):
            with self.subTest(pattern):
                self.assert_names(["-e", pattern], pattern)
                self.assert_names(["--", pattern], pattern)

    def test_sources_join_in_order(self):
        self.write("list", "two\nthree\n")
        self.write("whole", b"f\0ur\n")
        arguments = ["-e", "one", "-f", "list", "--pattern-bytes", "whole", "-efive"]
        self.assert_names(arguments, b"one", b"two", b"three", b"f\0ur\n", b"five")

    def test_hex_spellings(self):
        for spelling in ("b562", "B5 62", "0xB5,0x62", "b5:62", r"\xB5\x62", "{ 0xb50x62 }"):
            with self.subTest(spelling):
                self.assert_names(["--hex", spelling], b"\xb5\x62")

    def test_bad_hex(self):
        self.assert_refused(["--hex", "b56"], "bad hex", "odd number")
        self.assert_refused(["--hex", "b 562"], "column 1", "odd number")
        self.assert_refused(["--hex", "b5g2"], "column 3", "'g'")
        self.assert_refused(["--hex", "0x"], "no digits")
        self.assert_refused(["--hex", " "], "empty")
        self.assert_refused(["--hex", "4D [4-6] 5A"], "column 4", "'[4-6]' has no fixed length")
        self.assert_refused(["--iupac", "ACXT"], "'ACXT'", "column 3")
        self.assert_refused(["--hex", "4D ??", "--trace", "4D ??"], "only a pattern", tool="dot")

    def test_escapes(self):
        self.assert_names(["--escapes", r"a\r\n\t\0\\\xfFb\101"], b"a\r\n\t\0\\\xffbA")

    def test_bad_escapes(self):
        self.assert_refused(["--escapes", "ab\\"], "column 3", "nothing follows")
        self.assert_refused(["--escapes", r"\q"], r"\q")
        self.assert_refused(["--escapes", r"\x4"], "two hex digits")
        self.assert_refused(["--escapes", r"\400"], r"\377")

    def test_encoding(self):
        for encoding in ("utf-16le", "utf-16be", "UTF-16LE"):
            self.assert_names(["--encoding", encoding, "é𝄞a"], "é𝄞a".encode(encoding))
        self.assert_refused(["--encoding", "utf-16le", b"a\xff"], "not UTF-8 at offset 1")
        for names in ("latin1", "utf-8,", ""):
            self.assert_refused(["--encoding", names, "a"], "utf-8|utf-16le|utf-16be")

    def test_each_encoding_is_sought_once(self):
        arguments = ["-c", "--encoding", "utf-8,utf-16be", "--encoding", "utf-8", "key"]
        self.assert_prints(arguments, b"2\n", input=b"key \0k\0e\0y k\0e\0y.")

    def test_in_utf_16_only_whole_code_units_fold(self):
        for encoding in ("utf-16le", "utf-16be"):
            arguments = ["-c", "--encoding", encoding, "-e", "中k", "-e", "ok", "-e", "с"]
            text = "中K 渭k OK ѡ С с".encode(encoding)
            self.assert_prints(["-i", *arguments], b"3\n", input=text)
            self.assert_prints(["--unicode-case", *arguments], b"4\n", input=text)

    def test_ascii_in_utf_16_keeps_its_image(self):
        image = ["--format", "image", "-i"]
        self.assertEqual(
            self.output(*image, "--encoding", "utf-16le", "Ok", tool="gen"),
            self.output(*image, "--hex", "4F 00 6B 00", tool="gen"),
        )

    def test_a_note_says_why_nothing_matched(self):
        for arguments, text, advice in (
            ([r"OK\r\n"], b"OK\r\n", "--escapes"),
            (["hello|error"], b"hello", "literal"),
            ([r"hello\|error"], b"hello", "literal"),
            (["-e", "x", "-e", "^he.*o"], b"hello", "'^he.*o'"),
            (["-i", "москва"], "МОСКВА".encode(), "--unicode-case"),
            (["--iupac", "GATN"], b"gatc", "-i"),
        ):
            self.assertIn(advice, self.note_on_no_match(*arguments, input=text))
        self.assert_prints(["-c", r"a|b\n"], b"1\n", input=rb"a|b\n")
        self.assert_prints(["--escapes", r"\\n"], b"")
        self.assert_prints(["-i", "中"], b"")

    def test_no_pattern(self):
        self.assert_refused([], "no pattern")
        self.assert_refused([""], "empty")
        self.assert_refused(["-e", "a", "-e", ""], "empty")
        self.assert_refused(["--pattern-bytes", self.write("void", "")], "void", "empty")
        self.assert_refused(["-f", self.write("blank", "\n\r\n")], "blank", "no patterns")

    def test_unreadable_sources(self):
        for option in ("-f", "--pattern-bytes", "--table"):
            self.assert_refused([option, "absent"], "absent", "No such file")
            self.assert_refused([option, "."], "Is a directory")

    def test_conflicts(self):
        self.assert_refused(["--hex", "--escapes", "61"], "--hex", "--escapes")
        self.assert_refused(["--hex", "--pattern-bytes", self.write("p", "61")], "use -f")
        self.assert_refused(["--iupac", "--hex", "AC"], "--hex", "--iupac")
        self.assert_refused(["--layout", "failure", "--hex", "61 ??"], "only literals")
        self.assert_refused(["--encoding", "utf-16le", "--hex", "61 ??"], "--encoding", "wildcards")
        self.assert_refused(["--trim", "a"], "--trim", "-f")

    def test_max_table_bytes(self):
        arguments = ["--layout", "dense", "abc", "--max-table-bytes"]
        self.assert_refused([*arguments, "1023"], "needs 1024 bytes", "raise --max-table-bytes")
        self.assert_prints([*arguments, "1K"], b"0:abc\n", input=b"abc")


class TableTest(ToolTest):
    def image(self, *arguments):
        return self.output("--format", "image", *arguments, tool="gen")

    def test_an_image_finds_what_its_patterns_do(self):
        self.write("list", "café\nhe\n")
        for layout in ("dense", "classes"):
            self.run_tool("--layout", layout, "-i", "-f", "list", "-o", "image.kdfa", tool="gen")
            found = "1:he\n4:café\n".encode()
            self.assert_prints(["--table", "image.kdfa"], found, input="THE CAFé".encode())

    def test_a_large_image_through_a_pipe(self):
        pattern = b"abcdefg" * 100
        image = self.image("--layout", "dense", pattern)
        self.assertGreater(len(image), 256 << 10)
        text = self.write("text", b"x" + pattern)
        self.assert_prints(["--table", "-", text], b"1:" + pattern + b"\n", input=image)

    def test_an_image_takes_another_layout(self):
        self.write("image", self.image("--layout", "dense", "-i", "abab"))
        self.assertEqual(
            self.image("--table", "image", "--layout", "failure"),
            self.image("--layout", "failure", "-i", "abab"),
        )

    def test_an_image_keeps_its_classes(self):
        for arguments, text, name in (
            (["--hex", "4d??"], "MZ", "4D ??"),
            (["--hex", "(41 42|43 44)"], "CD", "(41 42|43 44)"),
            (["--unicode-case", "Да"], "дА", "Да"),
        ):
            self.write("image", self.image(*arguments))
            for layout in ("dense", "classes"):
                [found] = self.json_lines("--table=image", "--layout", layout, input=text.encode())
                self.assertEqual((found["begin"], found["pattern"]), (0, name))

    def test_bad_images(self):
        image = self.image("--layout", "dense", "abc")
        for content, cause in (
            (b"some text", "not a kmpdfa image"),
            (image[:-1], "truncated"),
            (image + b"\n", "altered"),
            (image[:99] + b"\x7f" + image[100:], "checksum"),
        ):
            self.assert_refused(["--table", self.write("bad", content)], "bad: ", cause)
        arguments = ["--table", self.write("good", image), "--max-table-bytes", "1000"]
        self.assert_refused(arguments, "needs 1024 bytes", "raise --max-table-bytes")

    def test_an_image_fixes_its_patterns(self):
        table = ["--table", self.write("image", self.image("abc"))]
        flags = ("-i", "--hex", "--escapes", "--iupac", "--unicode-case", "--encoding=utf-8")
        for other in ("-ea", "--table=image", *flags):
            self.assert_refused([*table, other], "--table")


class CommandLineTest(ToolTest):
    def test_help_and_version(self):
        for tool in ("find", "dot", "gen"):
            self.assertIn(f"Examples:\n  kmpdfa-{tool} ", self.output("--help", tool=tool).decode())
            version = self.output("--version", tool=tool).decode()
            self.assertRegex(version, rf"\Akmpdfa-{tool} \d+\.\d+\.\d+\n\Z")

    def test_bad_options(self):
        self.assert_refused(["--flavour", "a"], "unknown option '--flavour'", "--help")
        self.assert_refused(["-y", "a"], "unknown option '-y'", "after -e")
        self.assert_refused(["a", "-m"], "--max-count")
        self.assert_refused(["--layout", "sparse", "a"], "--layout", "dense|classes|failure")

    def test_a_second_value_is_not_dropped_in_silence(self):
        for tool, option, one, other in (
            ("find", "--replace", "x", ""),
            ("find", "--max-count", "1", "2"),
            ("find", "--range", ":", ":9"),
            ("find", "--align", "1", "2"),
            ("find", "--context", "0", "1"),
            ("dot", "--view", "dfa", "failure"),
            ("dot", "--trace", "a", "aa"),
            ("dot", "--states", "0:1", "1:1"),
            ("dot", "--format", "dot", "json"),
            ("dot", "--output", "one", "other"),
            ("gen", "--output", "one", "other"),
            ("gen", "--format", "header", "image"),
            ("gen", "--name", "matcher", "other"),
            ("gen", "--section", ".one", ".other"),
            ("gen", "--layout", "dense", "failure"),
            ("gen", "--max-bytes", "1K", "99"),
            ("gen", "--max-table-bytes", "1K", "2K"),
        ):
            with self.subTest(tool=tool, option=option):
                once, run = ["a", option, one], {"tool": tool, "input": b"a"}
                self.assert_refused([*once, option, other], option, "second value", **run)
                self.assertEqual(self.output(*once, option, one, **run), self.output(*once, **run))
        self.assert_prints(["a", "-m1K", "--max-count=0x400"], b"0:a\n", input=b"a")

    def test_the_last_value_counts_where_the_result_is_the_same(self):
        table = ["--layout=failure", "--layout=dense"]
        table += ["--max-table-bytes=1", "--max-table-bytes=1M"]
        arguments = ["a", *table, "-j1", "-j2", "--color=always", "--color=never"]
        self.assert_prints(arguments, b"0:a\n", input=b"a")
        arguments = ["a", *table, "--max-states=1", "--max-states=2", "--format=html"]
        self.assertEqual(
            self.output(*arguments, tool="dot"), self.output("a", "--format=html", tool="dot")
        )

    def test_bad_numbers(self):
        for number in ("x", "-1", "1.5", "", "1KB", "0x"):
            self.assert_refused(["-m", number, "a"], "--max-count", "not a number")
        for number in (str(1 << 64), "16777216T"):
            self.assert_refused(["-m", number, "a"], "too large")

    def test_an_error_stays_on_one_line(self):
        self.assert_refused(["a", "new\nline\x1b"], r"new\nline\x1b: No such file")
