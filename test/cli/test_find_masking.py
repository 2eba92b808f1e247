"""kmpdfa-find --replace hides its patterns from its messages too, and loses no input."""

import os

from support import ToolTest

MASK = ["--merge", "--replace", "***"]


class MessageTest(ToolTest):
    def assert_hides(self, arguments, secret, *causes):
        """The run is refused, wherever --replace stands, and only without it is `secret` shown."""
        self.assertIn(secret, self.run_tool(*arguments).stderr.decode())
        self.assert_refused([*arguments, "--replace", "2a"], *causes)
        for masked in ([*arguments, "--replace", "2a"], ["--replace=2a", *arguments]):
            self.assertNotIn(secret, self.run_tool(*masked).stderr.decode())

    def test_a_pattern_that_cannot_be_read(self):
        for syntax, pattern, secret, cause in (
            ("--hex", "c0ffee1", "c0ffee", "column 1: '...' has an odd number of digits"),
            ("--hex", "c0 Z", "Z", "column 4: '...' is not a hex digit"),
            ("--hex", "c0 'Z", "'" * 3, "column 4"),
            ("--hex", "c0 é", "E9", "column 4: '...' is not a hex digit"),
            ("--hex", b"c0 \xfe", "FE", "column 4: '...' is not a hex digit"),
            ("--hex", "c0 [17-23] ee", "17-23", "column 4: the jump '...' has no fixed length"),
            ("--escapes", r"pw\qX", r"\q", "column 3"),
            ("--iupac", "ACGTZ", "Z", "column 5"),
        ):
            with self.subTest(pattern):
                self.assert_hides([syntax, "-e", "AC", "-e", pattern], secret, "argument 5", cause)
                self.assert_hides([syntax, pattern], secret, "argument 2", cause)
                self.write("list", b"AC\n" + os.fsencode(pattern))
                self.assert_hides([syntax, "-f", "list"], secret, "list: line 2", cause)
        self.assert_hides(["--encoding=utf-16le", b"tok\xff"], "tok", "argument 2", "offset 3")

    def test_a_gap_that_is_refused(self):
        arguments = ["--hex", "--max-table-bytes=64K", "-e", "00", "-e", "C0 FF [58] EE"]
        self.assert_hides(arguments, "C0 FF", "at index 1", "gap of 58 bytes at offset 2")

    def test_a_pattern_that_is_taken_for_an_option(self):
        for pattern, secret in (
            ("--tok123", "tok123"),
            ("--tok123=x", "tok123"),
            ("--to' k'123", "123"),
            ("-Qtok", "-Q"),
            ("-Atok", "-A "),
            ("-mtok123", "tok123"),
            ("--layout=tok123", "tok123"),
        ):
            with self.subTest(pattern):
                self.assert_hides(["-i", pattern], secret, "argument 2")

    def test_a_pattern_that_is_taken_for_a_file(self):
        for arguments in (["-e", "a", "tok123"], ["-i", "-f", "tok123"], ["-i", "-i", "-ftok123"]):
            self.assert_hides(arguments, "tok123", "argument 3: No such file")
        self.assert_hides(["tok", "tok: 123"], "123", "argument 2: No such file")
        self.assert_refused(["a", ".", *MASK], ".: Is a directory")

    def test_the_position_is_not_that_of_an_equal_argument(self):
        for arguments, cause in (
            (["-e", "cat", "--replace", "dog", "-e", "dog", "--replace", "cat"], "argument 8: it"),
            (["--replace", "0", "-e", "a", "--align", "0"], "argument 6: must be"),
            (["-m", "1", "--hex", "-e", "1", "--replace", "2a"], "argument 5: bad hex"),
            (["--replace", "tok", "-e", "tok", "tok"], "argument 5: No such file"),
        ):
            self.assert_refused(arguments, cause)

    def test_a_note_on_a_list(self):
        result = self.run_tool("-f", self.write("list", "a,b\nc,d\n"), *MASK, input=b"a,b")
        self.assertEqual(result.stdout, b"***")
        self.assertIn(b"list: note: each line has '...'", result.stderr)


class SourceTest(ToolTest):
    def test_the_line_end_of_a_whole_file_gets_a_note(self):
        for content, doubt in (
            ("tok123\n", "line end"),
            ("tok123\r\n", "line end"),
            ("\ufefftok123", "byte-order mark"),
            ("tok123\r\n".encode("utf-16"), "byte-order mark"),
        ):
            arguments = ["--pattern-bytes", self.write("key", content)]
            note = self.note_on_no_match(*arguments, input=b'"tok123"')
            self.assertRegex(note, f"key: note: .*{doubt}.* -f ")
            # Another occurrence may be masked, so a match is no sign that all is well.
            result = self.run_tool(*arguments, *MASK, "key")
            self.assertEqual((result.stdout, result.stderr.decode()), (b"***", note))
            self.assertEqual(self.output("-f", "key", *MASK, input=b'"tok123"'), b'"***"')
        arguments = ["--pattern-bytes", self.write("key", "one\ntwo"), *MASK]
        self.assertEqual(self.output(*arguments, input=b"one\ntwo\n"), b"***\n")

    def test_with_no_patterns_the_input_is_copied(self):
        text = b"\xff\xfe" + bytes(range(256)) * 1000
        self.write("void", "")
        self.write("blank", "\n\r\n")
        for arguments in (
            ["-f", "void"],
            ["-f", "blank", "-f", "void", "-iw"],
            ["-f", "void", "--encoding=utf-8,utf-16le"],
            ["-f", "void", "--unicode-case", "--max-table-bytes=1"],
        ):
            result = self.run_tool(*arguments, *MASK, input=text)
            self.assertEqual((result.returncode, result.stdout), (0, text))
            self.assertRegex(result.stderr, rb"\A.*note: .*no patterns.*copied.*\n\Z")

    def test_a_missing_list_or_an_empty_pattern_lets_nothing_through(self):
        self.assert_refused(["-f", "absent", *MASK], "No such file", input=b"tok123")
        self.assert_refused(["-e", "", *MASK], "empty", input=b"tok123")
