"""What someone who knows grep types, and the notes that explain a miss."""

import bz2
import gzip
import lzma
import os
import pty
import subprocess

from support import ToolTest


class SpellingTest(ToolTest):
    def test_a_pattern_is_taken_as_typed_in_every_spelling(self):
        patterns = ["{}", "[[aabb]]", "[a,b]", "[]", "%%", "++", "=", "'a'", '"a"', 'B"(a)"', "0"]
        for pattern in (*patterns, "-c", "--", "--pattern=a", "-1", " ", "true"):
            expected = f"0:{pattern}\n".encode()
            for spelling in (
                ["-e", pattern],
                ["-e" + pattern],
                ["-Fe" + pattern],
                ["-Fe", pattern],
                ["--pattern", pattern],
                ["--pattern=" + pattern],
                ["--regexp", pattern],
                ["--regexp=" + pattern],
                ["--", pattern],
            ):
                self.assert_prints(spelling, expected, input=pattern.encode())

    def test_what_can_be_no_option_is_a_pattern(self):
        for pattern in ("-1", "- item", "-----BEGIN", "-"):
            self.assert_prints([pattern], f"0:{pattern}\n".encode(), input=pattern.encode())

    def test_a_flag_takes_no_value(self):
        self.assert_refused(["--count=3", "a"], "--count takes no value")
        self.assert_refused(["-c3", "a"], "unknown option '-3'")

    def test_flags_that_ask_for_what_it_does_already(self):
        long = ["--fixed-strings", "--text", "--only-matching", "--byte-offset"]
        for flags in (["-aobF"], ["-F", "-a", "-o", "-b"], ["-aim1", "-FF"], long):
            self.assert_prints([*flags, "c.t"], b"4:c.t\n", input=b"cat\0c.t")

    def test_other_spellings(self):
        self.assertEqual(self.output("--silent", "a", input=b"a"), b"")
        colored = self.output("--color=always", "a", input=b"a")
        self.assert_prints(["--color=never", "--colour=always", "a"], colored, input=b"a")
        self.assert_prints(["--color=always", "--colour", "a"], b"0:a\n", input=b"a")

    def test_s_hides_unreadable_files_but_not_the_status(self):
        for flag in ("-s", "--no-messages"):
            printed = self.output(flag, "a", "missing", ".", self.write("text", "a"), status=2)
            self.assertEqual(printed, b"text:0:a\n")
        self.assert_refused(["-s", "-f", "missing"], "missing")

    def test_flags_that_are_refused(self):
        for flags in ("-z", "-A", "-B2", "-C 2", "-nA1", "--lines --after-context=1"):
            self.assert_refused([*flags.split(), "a"], "lines")
            self.assertNotIn(b"after -e", self.run_tool(*flags.split(), "a").stderr)
        self.assert_refused(["-E", "a|b"], "-E", "literal")

    def test_h_is_help_only_when_alone(self):
        self.assertEqual(self.output("-h"), self.output("--help"))
        for arguments in (["-h", "cat", "text"], ["cat", "-h"], ["-rh", "cat"], ["-h", "-ecat"]):
            self.assert_refused(arguments, "-h", "--no-filename")

    def test_the_last_word_on_file_names_counts(self):
        self.write("text", "a")
        self.assert_prints(["-H", "--no-filename", "a", "text", "text"], b"0:a\n0:a\n")
        self.assert_prints(["--no-filename", "-H", "a", "text"], b"text:0:a\n")


class NoteTest(ToolTest):
    def test_compressed_files(self):
        text = b"needle " * 9
        zstd = subprocess.run(["zstd"], input=text, stdout=subprocess.PIPE, check=True).stdout
        for name, packed in (
            ("gzip", gzip.compress(text)),
            ("xz", lzma.compress(text)),
            ("zstd", zstd),
            ("bzip2", bz2.compress(text)),
            ("bzip2", bz2.compress(text, 1)),
        ):
            for source in ([], [self.write("packed", packed)]):
                note = self.note_on_no_match("needle needle needle", *source, input=packed)
                self.assertIn(f"compressed with {name}", note)
            self.assertEqual(self.output("-m1", "-c", "--hex", packed[:2].hex(), "packed"), b"1\n")

    def test_a_note_is_given_once(self):
        for name in "abc":
            self.write(name, gzip.compress(b""))
        self.assertIn("a (and 2 more): note: ", self.note_on_no_match("-r", "needle"))

    def test_a_pattern_that_was_meant_otherwise(self):
        self.assertIn("literal", self.output("--help").decode())
        for pattern, advice in (("hello|error", "-e"), (r"OK\r\n", "--escapes"), ("OK\nhello", "-f")):
            self.write("text", "hello OK\r\n")
            self.assertIn(advice, self.note_on_no_match(pattern, "text", "text"))
            self.assertTrue(self.output(pattern, "text", "-", input=pattern.encode()))

    def test_no_note_shows_a_secret(self):
        for secret in ("S3cr|et", "hunter2$", r"Xk9\tq77", "Пароль123"):
            secrets = self.write("secrets", f"alpha9\n{secret}\n")
            note = self.note_on_no_match("-iq", "-f", secrets, input=b"clean")
            self.assertIn("line 2 of secrets", note)
            self.assertNotIn(secret[:3], note)
            for given in (["-f", secrets], ["-e", secret]):
                self.assert_prints(["-i", *given, "--replace=***"], b"clean", input=b"clean")


class ContextTest(ToolTest):
    def test_the_input_is_shown_up_to_its_ends(self):
        text = b"CAT and a Cat"
        for source in ([], [self.write("text", text)]):
            arguments = ["-i", "cat", *source, "--context"]
            self.assert_prints([*arguments, "4"], b"0:CAT and\n10:d a Cat\n", input=text)
            self.assert_prints([*arguments, "0"], b"0:CAT\n10:Cat\n", input=text)

    def test_no_control_byte_is_printed(self):
        text = b"\x1b[2J\xc2\x9bcat\n\xff\x7f"
        shown = rb"6:\x1b[2J\xc2\x9bcat\n\xff\x7f" + b"\n"
        self.assert_prints(["--context=9", "cat"], shown, input=text)
        self.assert_prints(
            ["--context=9", "--json", "cat"],
            rb'{"file":"(standard input)","begin":6,"end":9,"index":0,"pattern":"cat",'
            rb'"before":"\u001b[2J\u009b","match":"cat",'
            rb'"after":"\\n\\xff\\x7f","after_hex":"0aff7f"}' + b"\n",
            input=text,
        )

    def test_a_pipe_is_kept_and_awaited_across_reads(self):
        process = self.start_tool("--context=3", "OK")
        for sent, printed in ((b"OK-abOK", b"0:OK-ab\n"), (b"xyzO", b"5:-abOKxyz\n")):
            process.stdin.write(sent)
            self.assertEqual(self.next_bytes(process.stdout), printed)
        self.assertEqual(process.communicate(b"K!"), (b"10:xyzOK!\n", b""))

    def test_more_than_one_read_on_each_side(self):
        text = b"".join(b"%7d" % number for number in range(200_000))
        for source in ([], [self.write("text", text)]):
            for options in ([], ["--range=600000:"], ["--last"]):
                arguments = ["--context=200000", *options, " 100000", *source]
                self.assert_prints(arguments, b"700000:%s\n" % text[500_000:900_007], input=text)

    def test_limits(self):
        self.assert_refused(["--context=1M", "a"], "--context", "at most 262144")
        text = b"a" * (1 << 20) + b"-aa"
        for source in ([], [self.write("text", text)]):
            arguments = ["--merge", "--context=1", "aa", *source]
            self.assert_refused(arguments, "range at 0 is too long for --context", input=text)
            self.assert_prints([*arguments, "--range=1:"], b"1048577:-aa\n", input=text)


class ColorTest(ToolTest):
    def setUp(self):
        super().setUp()
        self.write("text", "a cat")
        self.environment = os.environ | {"TERM": "xterm", "NO_COLOR": "", "GREP_COLORS": ""}

    def on_terminal(self, *arguments, **variables):
        screen, terminal = pty.openpty()
        with open(screen, "rb", buffering=0) as shown, open(terminal, "wb") as output:
            self.output(*arguments, stdout=output, env=self.environment | variables)
            return self.next_bytes(shown)

    def test_the_bytes_are_those_of_grep(self):
        for colors in ("", "mt=4:fn=:se=1;33", "ne:bn=7"):
            env = self.environment | {"GREP_COLORS": colors}
            for flags in ("-aobF", "-obH", "-obHZ", "-l", "-lZ", "-Hc"):
                arguments = ["--color=always", flags, "cat", "text"]
                grep = subprocess.check_output(["grep", *arguments], cwd=self.directory, env=env)
                self.assert_prints(arguments, grep, env=env)

    def test_only_the_match_stands_out_from_its_context(self):
        printed = self.output("--color=always", "--context=2", "cat", "text", env=self.environment)
        self.assertTrue(printed.endswith(b"a \x1b[01;31m\x1b[Kcat\x1b[m\x1b[K\n"))

    def test_when(self):
        for options, variables, colored in (
            ([], {}, False),
            (["--color"], {}, True),
            (["--color=auto"], {}, True),
            (["--color=never"], {}, False),
            (["--color"], {"NO_COLOR": "1"}, False),
            (["--color"], {"TERM": "dumb"}, False),
            (["--color=always"], {"NO_COLOR": "1"}, True),
            (["--color=always", "--json"], {}, False),
        ):
            shown = self.on_terminal(*options, "cat", "text", **variables)
            self.assertEqual(b"\x1b" in shown, colored, (options, variables))
        self.assert_prints(["--color", "cat", "text"], b"2:cat\n", env=self.environment)
        self.assert_refused(["--color=blue", "cat"], "--color", "never|always|auto")
