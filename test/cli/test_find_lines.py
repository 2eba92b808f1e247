"""--lines, -n and -v. GNU grep defines the answer."""

import gzip
import os
import pty
import random
import re
import subprocess
import tty

from support import ToolTest, each_after_e, exact

MAX_LINE = 256 << 20
READ = 128 << 10
BLOCK = 512 << 10
ENVIRONMENT = os.environ | {"LC_ALL": "C", "GREP_COLORS": ""}


def dictionary(size):
    with gzip.open("/usr/share/dictd/gcide.dict.dz") as file:
        return file.read(size)


class GrepTest(ToolTest):
    def assert_as_grep(self, *arguments, ours=(), **options):
        """The output and the status must be grep's. Returns that output."""
        options["env"] = options.get("env", ENVIRONMENT)
        grep = subprocess.run(
            ["grep", "-aF", *arguments], cwd=self.directory, capture_output=True, **options
        )
        printed = self.output("--lines", *ours, *arguments, status=grep.returncode, **options)
        at = len(os.path.commonprefix([printed, grep.stdout])) if printed != grep.stdout else -1
        near = slice(max(at - 40, 0), at + 40)
        self.assertEqual(at, -1, (arguments, ours, printed[near], grep.stdout[near]))
        return printed


class RealTextTest(GrepTest):
    FLAGS = (
        *("", "-n", "-v", "-vn", "-c", "-vc", "-m7", "-vnm900", "-cm7", "-l", "-L", "-vl", "-vL"),
        *("-q", "-vq", "-H", "-HnZ", "-lZ", "-w", "-wvc", "-i", "-iwn", "-b", "-nbv", "-o", "-onb"),
        *("-ov", "-oc", "--color=always", "--color=always -Hnbiw", "--color=always -vn"),
        "--color=always -on",
    )

    def test_each_flag_on_english(self):
        text = dictionary(600_000)
        words = sorted(set(re.findall(rb"[a-z]{4,}", text)))
        self.write("words", b"\n".join(random.Random(1).sample(words, 500)))
        self.write("text", text)
        for patterns in (["water"], each_after_e(["the", "there", "here"]), ["-f", "words"]):
            self.assertTrue(self.assert_as_grep(*patterns, "text"))
            for flags in self.FLAGS:
                self.assert_as_grep(*flags.split(), *patterns, "text")
            self.assert_as_grep("-nb", *patterns, input=text)

    def test_whole_lines(self):
        text = dictionary(600_000)
        self.write("text", text)
        lines = sorted({line for line in text.split(b"\n") if line.isascii() and line.strip()})
        patterns = each_after_e([*random.Random(1).sample(lines, 300), "the"])
        for flags in ("-x", "-xn", "-xv", "-xc", "-xi", "-xob", "-x --color=always"):
            self.assertTrue(self.assert_as_grep(*flags.split(), *patterns, "text"))

    def test_chinese_with_escapes_in_it(self):
        path = "/usr/share/games/fortunes/chinese"
        for flags in ("-n", "-vc", "-ob"):
            self.assertTrue(self.assert_as_grep(flags, *each_after_e(["自由", "软件"]), path))

    def test_a_program(self):
        self.assertTrue(self.assert_as_grep("-nb", "GLIBC", "/bin/sh"))

    def test_many_files(self):
        text = dictionary(1_200_000)
        (self.directory / "tree").mkdir()
        parts = [text[at : at + 10_000] for at in range(0, 600_000, 10_000)] + [b"", text, b"x"]
        names = [self.write(f"tree/{number:02}", part) for number, part in enumerate(parts)]
        for flags in ("-n", "-vn", "-c", "-l", "-L", "-m1", "--no-filename"):
            for threads in ("-j1", "-j3"):
                printed = self.assert_as_grep(flags, "water", *names, ours=[threads])
                self.assert_prints(["--lines", "-r", threads, flags, "water", "tree"], printed)

    def test_threads_on_a_large_file(self):
        self.write("text", dictionary(5_000_000))
        for arguments in ("-nb water", "-n e", "-vn water", "-vc e", "-c e", "-nm300 water"):
            self.assertTrue(self.assert_as_grep(*arguments.split(), "text", ours=["-j3"]))


class EdgeTest(GrepTest):
    def test_small_texts(self):
        for text in (b"\n", b"a", b"a\n", b"\n\na\n\n", b"b\na", b"a\r\nb\r\n", b"b\ra\r", b"\0a\xff"):
            for flags in ("-nb", "-vnb", "-c", "-vc", "--color=always"):
                self.assert_as_grep(flags, "a", input=text)
        self.assertEqual(self.assert_as_grep("-vc", "a", input=b""), b"0\n")

    def test_lines_that_end_beside_the_edge_of_a_read_or_a_block(self):
        rng = random.Random(2)
        text = bytearray(b"." * (5 << 20))
        for edge in range(READ, len(text), READ):
            if edge // BLOCK in (3, 4):
                continue  # One line runs through whole blocks.
            for piece in rng.choices((b"\n", b"\n\n", b"needle", b"\nneedle\n"), k=2):
                at = edge - rng.randrange(len(piece) + 2)
                text[at : at + len(piece)] = piece
            for at in (edge - 99, edge + 99):
                text[at] = ord("\n")
        text[4 * BLOCK : 4 * BLOCK + 6] = b"needle"
        self.write("text", bytes(text))
        for flags in ("-nb", "-vnb", "-c", "-onb"):
            for threads in ("-j1", "-j3"):
                self.assertTrue(self.assert_as_grep(flags, "needle", "text", ours=[threads]))
            self.assert_as_grep(flags, "needle", input=bytes(text))

    def test_names_and_colours(self):
        name = self.write("a\tb\x1b", "a cat\n")
        env = ENVIRONMENT | {"GREP_COLORS": "ln=4:mt=7:se="}
        for flags in ("-Hn", "-l", "-Hc"):
            self.assertTrue(self.assert_as_grep("--color=always", flags, "cat", name, env=env))

    def test_n_and_v_imply_lines(self):
        self.assert_prints(["-n", "b"], b"2:abc\n", input=b"x\nabc\n")
        self.assert_prints(["-v", "b"], b"x\n", input=b"x\nabc\n")

    def test_a_wildcard_does_not_match_a_line_end(self):
        text = b"a\nb\na-b\na\nb-\nxa\n"
        self.assert_prints(["-n", "--hex", "61 ?? 62"], b"3:a-b\n", input=text)
        self.assert_prints(["-n", "--hex", "61 (0a|2d)"], b"3:a-b\n", input=text)
        self.assert_prints(["-n", "--hex", "?? 62"], b"3:a-b\n", input=text)
        self.assert_prints(["-n", "--hex", "-e61??62", "-e62"], b"2:b\n3:a-b\n5:b-\n", input=text)
        self.assert_prints(["-no", "--hex", "-e61??", "-e61"], b"1:a\n", input=b"a\n")
        self.assert_prints(["-no", "--hex", "-e61????", "-e61"], b"1:a\n", input=b"a\r\n")
        self.assert_prints(["-nox", "a"], b"1:a\n", input=b"a\r\n")

    def test_pieces(self):
        self.write("text", dictionary(300_000))
        for flags in ("-n", "-vc", "-wob"):
            patterns = each_after_e(["water", "the", "there"])
            self.assertTrue(self.assert_as_grep(flags, *patterns, "text", ours=["--layout=pieces"]))

    def test_a_rule_chooses_what_o_prints(self):
        arguments = ["--lines", "-o", *each_after_e(["ab", "abc", "cd"])]
        for rule, expected in (([], b"abc\n"), (["--first"], b"ab\ncd\n"), (["--merge"], b"abcd\n")):
            self.assert_prints([*arguments, *rule], expected, input=b"abcd")

    def test_json(self):
        text = b"x\na\tcat\r\n\xffcat"
        first, second = self.json_lines("-n", "cat", self.write("text", text))
        self.assertEqual(first, {"file": "text", "begin": 2, "end": 8, "line": 2, "text": "a\tcat\r"})
        self.assertEqual((second["line"], exact(second, "text")), (3, b"\xffcat"))
        self.assertEqual(
            self.json_lines("-v", "cat", "text"), [{"file": "text", "begin": 0, "end": 1, "text": "x"}]
        )
        self.assertEqual(self.json_lines("-vc", "cat", "text"), [{"file": "text", "count": 1}])

    def test_control_bytes_are_escaped_on_a_terminal(self):
        self.write("text", "\x1b[2J\tcat é\r\b\r\n".encode())
        screen, terminal = pty.openpty()
        tty.setraw(terminal)
        with open(screen, "rb", buffering=0) as shown, open(terminal, "wb") as output:
            self.output("--lines", "cat", "text", stdout=output)
            self.assertEqual(self.next_bytes(shown), "\\x1b[2J\tcat é\\r\\x08\r\n".encode())


class InputTest(ToolTest):
    def test_a_slow_pipe_gives_each_line_when_it_ends(self):
        for arguments in (["-n", "OK"], ["-nw", "OK"], ["-nv", "no"]):
            process = self.start_tool(*arguments)
            for sent, printed in ((b"OK\nno\nso O", b"1:OK\n"), (b"K then\nOK", b"3:so OK then\n")):
                process.stdin.write(sent)
                self.assertEqual(self.next_bytes(process.stdout), printed)
            self.assertEqual(process.communicate(b"!"), (b"4:OK!\n", b""))

    def test_m_leaves_standard_input_after_the_last_line(self):
        with open(self.directory / self.write("text", "x\na a\nrest a\n"), "rb", 0) as file:
            self.assert_prints(["--lines", "-m1", "a"], b"a a\n", stdin=file)
            self.assertEqual(file.read(), b"rest a\n")

    def test_the_limit_on_a_line(self):
        self.write_sparse("full", MAX_LINE + 4, {0: b"a\na", MAX_LINE + 2: b"\na"})
        self.assert_prints(["--lines", "-c", "a", "full"], b"3\n")
        self.write_sparse("over", MAX_LINE + 5, {0: b"a\n", MAX_LINE + 3: b"\na"})
        result = self.run_tool("-sn", "a", "over", self.write("next", "a"))
        self.assertEqual((result.returncode, result.stdout), (2, b"over:1:a\nnext:1:a\n"))
        self.assertRegex(result.stderr.decode(), "over: the line at offset 2 .*256 MiB.*--lines")

    def test_a_pattern_with_a_line_end_is_refused(self):
        for pattern in (["a\nb"], ["--escapes", r"OK\r\n"], ["--hex", "?? 0a"]):
            self.assert_refused(["-n", *pattern], "pattern 1 holds a line end", "-n")
        arguments = ["-v", "--escapes", "-f", self.write("list", "a\nb\\n\n")]
        self.assert_refused(arguments, "line 2 of list holds a line end")

    def test_options_that_do_not_go_with_lines(self):
        for option in ("--last", "--range=1:", "--context=1", "--align=2", "--replace=x"):
            for flag in ("--lines", "-n", "-v"):
                self.assert_refused([flag, option, "a"], flag, option.split("=")[0])
        self.assert_refused(["-n", "--encoding=utf-16le", "a"], "-n", "UTF-16")

    def test_notes_explain_a_miss_and_nothing_else(self):
        self.assertIn("gzip", self.note_on_no_match("-n", "needle", input=gzip.compress(b"")))
        self.assert_prints(["-v", "a|b"], b"", input=b"a|b\n")
