"""Which matches kmpdfa-find reports, and --replace."""

import random
import re
import subprocess

import oracle
from support import ToolTest, each_after_e

KIB = 1 << 10
MIB = 1 << 20


class RuleTest(ToolTest):
    def test_the_longest_and_the_first(self):
        cities = each_after_e(["new york", "new york city"])
        self.assert_prints(["--longest", *cities], b"0:new york city\n", input=b"new york city")
        self.assert_prints(["--first", *cities], b"0:new york\n", input=b"new york city")
        for rule in ("--longest", "--first"):
            arguments = [rule, *each_after_e(["abcd", "c", "bce"])]
            self.assert_prints(arguments, b"1:bce\n", input=b"abce")

    def test_each_rule_on_one_set(self):
        for rule, ranges in (
            ("yes", [(0, 2), (0, 3), (2, 4)]),
            ("no", [(0, 2), (2, 4)]),
            ("longest", [(0, 3)]),
            ("first", [(0, 2), (2, 4)]),
            ("merge", [(0, 4)]),
        ):
            arguments = [*oracle.RULES[rule], *each_after_e(["ab", "abc", "cd"])]
            found = self.json_lines(*arguments, input=b"abcd")
            self.assertEqual([(match["begin"], match["end"]) for match in found], ranges)

    def test_whole_words(self):
        text = "cat concatenate “cat” caté".encode()
        self.assert_prints(["-w", "cat"], b"0:cat\n19:cat\n", input=text)
        arguments = ["-w", "--longest", "-e", "new", "-e", "new york"]
        self.assert_prints(arguments, b"0:new\n", input=b"new yorker")

    def test_an_emoji_is_no_part_of_the_word_after_it(self):
        self.assert_prints(["-w", "WARNING"], b"6:WARNING\n", input="\u26a0\ufe0fWARNING".encode())

    def test_whole_words_with_an_image(self):
        self.output("--format", "image", "-o", "image", "cat", tool="gen")
        self.assert_prints(["-w", "--table", "image"], b"5:cat\n", input=b"cats cat")

    def test_a_match_on_a_pipe_is_printed_once_it_is_certain(self):
        process = self.start_tool("--longest", "-e", "ab", "-e", "abcd")
        for sent, printed in ((b"abcd abc", b"0:abcd\n"), (b"-", b"5:ab\n")):
            process.stdin.write(sent)
            self.assertEqual(self.next_bytes(process.stdout), printed)
        self.assertEqual(process.communicate(b"ab"), (b"9:ab\n", b""))

    def test_whether_there_is_a_match_is_known_at_the_first_occurrence(self):
        for flags in oracle.RULES.values():
            process = self.start_tool("-q", *flags, "-e", "ab", "-e", "abc", "-e", "bc")
            process.stdin.write(b"ab")
            self.assertEqual(process.wait(timeout=120), 0)

    def test_a_range_that_never_ends_is_a_match(self):
        endless = ["--hex", "--merge", "0000", "/dev/zero"]
        for options in ([], ["-m1"], ["--range=:9"], ["--last"]):
            for answer, printed in (("-q", b""), ("-l", b"/dev/zero\n"), ("-L", b"")):
                self.assertEqual(self.output(answer, *options, *endless), printed)
        self.assert_prints(["-cm1", *endless], b"1\n")
        self.assert_prints(["-q", "--merge", "--range=1:", "aa"], b"", input=b"a" * MIB)
        process = self.start_tool("-q", "--merge", "--range=1:", "aa")
        process.stdin.write(b"-" + b"a" * 99)
        self.assertEqual(process.wait(timeout=120), 0)

    def test_pairs_that_are_refused(self):
        for pair in (
            ["--longest", "--merge"],
            ["--first", "--no-overlap"],
            ["--last", "-m2"],
            ["-w", "--encoding=utf-16le"],
            ["--json", "-Z"],
            *(["--replace=x", other] for other in "-c -l -L -q -r -H -Z --json --last".split()),
            *(["--replace=x", other] for other in ("--context=1", "--hex-offsets")),
            *(["--replace=x", "--merge", other] for other in ("-m1", "--range=1:")),
        ):
            names = [re.sub(r"=.*|\d", "", option) for option in pair]
            self.assert_refused([*pair, "a"], *names, "cannot be used together")
        self.assert_prints(["--merge", "--merge", "a"], b"0:a\n", input=b"a")


class LastTest(ToolTest):
    def test_in_a_file_and_in_a_pipe(self):
        text = b"obj a obj b"
        self.assert_prints(["--last", "obj"], b"6:obj\n", input=text)
        self.assert_prints(["--last", "obj", self.write("text", text)], b"6:obj\n")
        self.assert_prints(["--last", "end", "text"], b"")

    def test_a_file_is_read_from_its_end(self):
        size = 1 << 40  # To read it all would take far longer than a run is given.
        self.write_sparse("text", size, {0: b"obj", size - 9 * MIB: b"obj"})
        for flags in oracle.RULES.values():
            self.assert_prints(["--last", *flags, "obj", "text"], b"%d:obj\n" % (size - 9 * MIB))

    def test_matches_around_the_edges_of_its_blocks(self):
        size, patterns = 300 * KIB, [b"aba", b"b", b"aabaab"]
        for edge in (size - 64 * KIB, size - 192 * KIB):
            for shift in range(9):
                piece = b"abaabaab"[: 8 - shift % 2]
                self.write_sparse("text", size, {5: b"b", edge - shift: piece})
                text = (self.directory / "text").read_bytes()
                for rule, flags in oracle.RULES.items():
                    last = oracle.lines(patterns, oracle.matches(patterns, text, rule)[-1:])
                    self.assert_prints(["--last", *flags, *each_after_e(patterns), "text"], last)

    def test_a_long_run_is_followed_from_its_start(self):
        self.write("text", b"-" + b"a" * (300 * KIB + 1))
        self.assert_prints(["--last", "--longest", "aaa", "text"], b"%d:aaa\n" % (300 * KIB - 2))
        self.assert_prints(["--last", "--merge", "aaa", "text"], b"1:aaa\n")


class ReplaceTest(ToolTest):
    def replace(self, text, *arguments):
        return self.output("--replace", *arguments, input=text)

    def test_no_part_of_a_secret_is_left(self):
        nested = each_after_e(["hunter2", "hunter2-prod"])
        for rule in ([], ["--longest"], ["--merge"]):
            self.assertEqual(self.replace(b"hunter2-prod", "***", *rule, *nested), b"***")
        chained = each_after_e(["alpha9", "9omega-key"])
        self.assertEqual(self.replace(b"alpha9omega-key", "***", "--merge", *chained), b"***")
        self.assertEqual(self.replace(b"ababab", "***", "--merge", "abab"), b"***")

    def test_no_match_is_no_failure(self):
        self.assertEqual(self.replace(b"plain\0\xff", "x", "absent"), b"plain\0\xff")
        self.assertEqual(self.replace(b"", "x", "absent"), b"")

    def test_the_text_is_spelled_as_the_patterns_are(self):
        self.assertEqual(self.replace(b"a\r\nb", r"\n", "--escapes", r"\r\n"), b"a\nb")
        self.assertEqual(self.replace(b"MZ\1PE", "00 ff", "--hex", "5A ??"), b"M\0\xffPE")
        self.assertEqual(self.replace(b"a-b", r"\n", "-e", "-"), rb"a\nb")
        self.assert_refused(["--replace", "xy", "--hex", "61"], "--replace", "bad hex")

    def test_the_text_may_be_empty(self):
        for spelling in (["--replace", ""], ["--replace="]):
            self.assertEqual(self.output(*spelling, "b", input=b"abc"), b"ac")
            self.assertEqual(self.output(*spelling, "--hex", "62", input=b"abc"), b"ac")

    def test_the_text_takes_the_encoding_that_matched(self):
        def in_both(word):
            return word.encode() + b"--" + word.encode("utf-16be")

        for encodings in ("utf-8,utf-16be", "utf-16be,utf-8"):
            masked = self.replace(in_both("key"), "é", "--encoding", encodings, "key")
            self.assertEqual(masked, in_both("é"))

    def test_files_are_joined_and_no_match_spans_two(self):
        names = [self.write("one", "ab a"), "absent", self.write("two", "b ab")]
        result = self.run_tool("--replace", "X", "ab", *names)
        self.assertEqual((result.returncode, result.stdout), (2, b"X ab X"))

    def test_random_options_against_the_oracle(self):
        rng = random.Random(3)
        for _ in range(100):
            text = bytes(rng.choices(b"aaabbA ", k=rng.choice((10, 300))))
            patterns = list({bytes(rng.choices(b"aab", k=rng.randint(1, 5))): 0 for _ in range(3)})
            rule, align = rng.choice(["no", "longest", "first", "merge"]), rng.choice((1, 1, 2))
            ignore_case, words = rng.random() < 0.3, rng.random() < 0.3
            arguments = [*each_after_e(patterns), *oracle.RULES[rule], f"--align={align}"]
            arguments += ["-i"] * ignore_case + ["-w"] * words
            found = oracle.matches(patterns, text, rule, ignore_case, words, align)
            if rule != "merge" and rng.random() < 0.5:
                arguments += ["--range=3:200", "-m9"]
                found = oracle.within(found, 3, 200)[:9]
            with self.subTest(arguments=arguments, text=text):
                expected = oracle.replaced(text, found, b"<>")
                self.assertEqual(self.replace(text, "<>", *arguments), expected)

    def test_a_live_log_is_passed_on_as_it_is_settled(self):
        secrets = each_after_e(["hunter2", "hunter2-prod"])
        process = self.start_tool("--merge", "--replace", "***", *secrets)
        for sent, passed in ((b"key: hun", b"key: "), (b"ter2-pro!", b"***-pro!"), (b"\n", b"\n")):
            process.stdin.write(sent)
            self.assertEqual(self.next_bytes(process.stdout), passed)
        self.assertEqual(process.communicate(b"hunter2"), (b"***", b""))

    def test_a_long_range_takes_no_memory(self):
        process = self.start_tool("--merge", "--replace", "2a", "--hex", "0000")
        peaks = []
        for size in (MIB, 48 * MIB):
            subprocess.run(["head", "-c", str(size), "/dev/zero"], stdout=process.stdin, check=True)
            with open(f"/proc/{process.pid}/status") as status:
                peaks.append(int(re.search(r"VmHWM:\s*(\d+)", status.read())[1]) * KIB)
        self.assertEqual(process.communicate(), (b"*", b""))
        self.assertLess(peaks[1] - peaks[0], 8 * MIB)
