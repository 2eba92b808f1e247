"""Lists of patterns: each form in which people save one is read right, or gets a message."""

from support import ToolTest

TEXT = "ushers at the café 𝄞".encode()
WORDS = "café\nhe\ns at t\n𝄞\n"
FOUND = "2:he\n5:s at t\n11:he\n14:café\n20:𝄞\n".encode()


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

    def test_codes_may_have_comments(self):
        self.write("list", "# signatures, café\n68 65  # he\n,,\n\u00a0\n".encode())
        self.assert_prints(["--hex", "-f", "list"], b"2:he\n", input=b"ushers")
        self.write("list", "# sites\nGANTC # HinfI\n")
        self.assert_prints(["--iupac", "-cf", "list"], b"1\n", input=b"GAATC")

    def assert_note(self, arguments, *parts):
        result = self.run_tool(*arguments, input=TEXT)
        self.assertLess(result.returncode, 2)
        self.assertEqual(result.stderr.count(b"\n"), 1, result.stderr)
        for part in parts:
            self.assertIn(part, result.stderr.decode())
        return result.stdout

    def test_spaces_at_the_ends_get_a_note_or_are_trimmed(self):
        for space in (" ", "\t", "  ", "\u00a0", "\u200b", "\u3000"):
            for content, doubt in (
                (f"us\nhe{space}\nxx{space}", "line 2 ends in a space"),
                (f"us\n{space}he", "line 2 begins with a space"),
                (f"us\nhe\n{space}\n", "line 3 holds only spaces"),
            ):
                arguments = ["-f", self.write("list", content)]
                self.assert_note(arguments, "list: note: " + doubt, "--trim")
                self.assert_prints(["--trim", *arguments], b"0:us\n2:he\n11:he\n", input=TEXT)

    def test_what_spreadsheets_and_editors_add_gets_a_note(self):
        for content, doubt in (
            ('us\n"he"\n', "line 2 is in quotes"),
            ("us,\nhe,\n", "each line has ','"),
            ("us;1\nhe;2\n", "each line has ';'"),
            ("us\t1\nhe\t2\n", r"each line has '\t'"),
            ("us,he,at", "each line has ','"),
            ("# words\nus\n", "line 1 is taken as a pattern"),
            ("at\u00a0the\n", "line 1 has a character that cannot be seen"),
            ("us\nhe\x1a", "line 2 has a character that cannot be seen"),
            ("us\u2028he", "line 1 has a character that cannot be seen"),
            ("{\\rtf1\\ansi\nus", "line 1 opens an RTF document"),
        ):
            self.assert_note(["-e", "us", "-f", self.write("list", content)], doubt)
        self.write("list", 'a, b\n#include\nsay "hi"\nus\n')
        self.assert_prints(["-f", "list"], b"0:us\n", input=TEXT)

    def test_a_space_that_is_meant_stays(self):
        self.assertEqual(self.assert_note(["-f", self.write("list", " at \n")]), b"6: at \n")
        self.write("list", r"\x20at\x20 ")
        self.assert_prints(["--trim", "--escapes", "-f", "list"], b"6: at \n", input=TEXT)

    def test_a_repeated_line_gets_a_note(self):
        self.write("list", "he\n\nus\nhe\nus\n")
        self.assertEqual(self.assert_note(["-cf", "list"], "line 4 repeats line 1"), b"6\n")
        self.write("one", "us\nhe\n")
        self.write("two", "HE\n")
        self.assert_prints(["-cf", "one", "-f", "two"], b"3\n", input=TEXT)
        self.assert_note(["-if", "one", "-f", "two"], "two: note: line 1 repeats line 2 of one")
        self.assert_note(["--unicode-case", "-f", self.write("list", "café\nCAFÉ")], "but for case")
        self.assert_note(["--hex", "-f", self.write("list", "68 ??\n68 00\n68??")], "line 3 repeats")

    def test_an_empty_list_may_stand_beside_other_patterns(self):
        self.write("void", "\n")
        self.assert_prints(["-f", "void", "-e", "a"], b"0:a\n", input=b"a")
        self.assert_prints(["-f", self.write("list", "a"), "-f", "void"], b"0:a\n", input=b"a")
        self.assert_refused(["-f", "void", "-f", "void"], "no patterns")
