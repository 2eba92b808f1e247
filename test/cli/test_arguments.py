"""The pattern arguments and the command line that the tools share."""

import json
import re

from support import DOCS, ToolTest

TEXT = "ushers at the café 𝄞".encode()
WORDS = "café\nhe\n at \n𝄞\n"
FOUND = "2:he\n6: at \n11:he\n14:café\n20:𝄞\n".encode()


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
        for spelling in ("b562", "B5 62", "0xB5,0x62", "b5:62", r"\xB5\x62", "0xb50x62 "):
            with self.subTest(spelling):
                self.assert_names(["--hex", spelling], b"\xb5\x62")

    def test_bad_hex(self):
        self.assert_refused(["--hex", "b56"], "bad hex", "odd number")
        self.assert_refused(["--hex", "b 562"], "column 1", "odd number")
        self.assert_refused(["--hex", "b5g2"], "column 3", "'g'")
        self.assert_refused(["--hex", "0x"], "no digits")
        self.assert_refused(["--hex", " "], "empty")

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
        self.assert_refused(["--encoding", "latin1", "a"], "utf-16le|utf-16be")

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
        self.assert_refused(["--layout", "failure", "-e", "a", "-e", "b"], "one pattern only")

    def test_max_table_bytes(self):
        arguments = ["--layout", "dense", "abc", "--max-table-bytes"]
        self.assert_refused([*arguments, "1023"], "needs 1024 bytes", "raise --max-table-bytes")
        self.assert_prints([*arguments, "1K"], b"0:abc\n", input=b"abc")


class ListTest(ToolTest):
    def search(self, content):
        return self.run_tool("-f", self.write("list", content), input=TEXT)

    def test_lists_as_people_save_them(self):
        marked = [(encoding, "\ufeff") for encoding in ("utf-8", "utf-16le", "utf-16be")]
        for encoding, mark in (("utf-8", ""), *marked):
            for line_end in ("\n", "\r\n", "\r", "\n\n"):
                for words in (WORDS, WORDS[:-1], "\n" + WORDS):
                    content = (mark + words.replace("\n", line_end)).encode(encoding)
                    with self.subTest(content):
                        self.assert_prints(["-f", self.write("list", content)], FOUND, input=TEXT)

    def test_lists_joined_with_their_marks(self):
        self.assertEqual(self.search(WORDS.replace("\n", "\n\ufeff")).stdout, FOUND)

    def test_a_list_on_standard_input(self):
        self.assert_prints(["-f", "-", self.write("text", TEXT)], FOUND, input=WORDS.encode())
        self.assert_refused(["-f", "-"], "both the patterns and the text", input=WORDS.encode())

    def test_a_doubtful_encoding_gets_a_note(self):
        result = self.search("he\ncafé\n".encode("cp1252"))
        self.assertEqual((result.returncode, result.stdout), (0, b"2:he\n11:he\n"))
        self.assertIn(b"list: note: line 2 is not UTF-8", result.stderr)
        for encoding in ("utf-16le", "utf-16be"):
            result = self.search("he\n".encode(encoding))
            self.assertIn(b"UTF-16 with no byte-order mark", result.stderr)

    def test_a_broken_encoding_is_refused(self):
        self.assert_refused(["-f", self.write("list", b"\xff\xfea\0b")], "odd number")
        self.assert_refused(["-f", self.write("list", b"\xff\xfe\0\xd8a\0")], "surrogate")
        self.assert_refused(["-f", self.write("list", "a".encode("utf-32"))], "UTF-32")

    def test_hex_and_escapes_apply_to_each_line(self):
        arguments = ["-f", "list"]
        self.write("list", "68 65\r\n \r\n0x75,0x73")
        self.assert_prints(["--hex", *arguments], b"0:us\n2:he\n", input=b"ushers")
        self.write("list", "a\\nb\n")
        self.assert_prints(["--escapes", *arguments], b"0:a\\nb\n", input=b"a\nb")

    def test_a_bad_line_is_named(self):
        self.assert_refused(["--hex", "-f", self.write("l", "61\r\n\r\n6x")], "l: line 3: bad hex")
        self.assert_refused(["--escapes", "-f", self.write("l", "a\r\\q")], "line 2: bad escape")


class TableTest(ToolTest):
    def image(self, *arguments):
        return self.output("--format", "image", *arguments, tool="gen")

    def test_an_image_finds_what_its_patterns_do(self):
        self.write("list", WORDS)
        for layout in ("dense", "classes"):
            self.write("image", self.image("--layout", layout, "-i", "-f", "list"))
            self.assert_prints(["--table", "image"], FOUND, input=TEXT.upper())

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
        for other in ("-ea", "--table=image", "-i", "--hex", "--escapes", "--encoding=utf-16le"):
            self.assert_refused([*table, other], "--table")


class CommandLineTest(ToolTest):
    def test_help_and_version(self):
        for tool in ("find", "dot", "gen"):
            self.assertIn(f"Examples:\n  kmpdfa-{tool} ", self.output("--help", tool=tool).decode())
            version = self.output("--version", tool=tool).decode()
            self.assertRegex(version, rf"\Akmpdfa-{tool} \d+\.\d+\.\d+\n\Z")

    def test_the_manual_has_every_option(self):
        options = set(re.findall(r"--[a-z-]+", self.output("--help").decode()))
        self.assertIn("--range", options)
        for page in ("tools.md", "man/kmpdfa-find.1"):
            text = (DOCS / page).read_text().replace(r"\-", "-")
            self.assertEqual(options - set(re.findall(r"--[a-z-]+", text)), set(), page)

    def test_bad_options(self):
        self.assert_refused(["--colour", "a"], "unknown option '--colour'", "--help")
        self.assert_refused(["-x", "a"], "unknown option '-x'", "after -e")
        self.assert_refused(["a", "-m"], "--max-count")
        self.assert_refused(["--layout", "sparse", "a"], "--layout", "dense|classes|failure")

    def test_bad_numbers(self):
        for number in ("x", "-1", "1.5", "", "1KB", "0x"):
            self.assert_refused(["-m", number, "a"], "--max-count", "not a number")
        for number in (str(1 << 64), "16777216T"):
            self.assert_refused(["-m", number, "a"], "too large")

    def test_an_error_stays_on_one_line(self):
        self.assert_refused(["a", "new\nline\x1b"], r"new\nline\x1b: No such file")
