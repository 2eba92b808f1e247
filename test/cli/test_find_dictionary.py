"""kmpdfa-find on real English and Chinese, from Debian's packages, beside independent searches."""

import collections
import gzip
import os
import pathlib
import random
import re
import subprocess
import tempfile

from support import ToolTest, tool_path

DICTIONARY = "/usr/share/dictd/gcide.dict.dz"
CHINESE_WORDS = pathlib.Path("/usr/lib/python3/dist-packages/jieba/dict.txt")
CHINESE_TEXT = pathlib.Path("/usr/share/games/fortunes/chinese")


class DictionaryTest(ToolTest):
    @classmethod
    def setUpClass(cls):
        with gzip.open(DICTIONARY) as file:
            cls.text = file.read()
        directory = tempfile.TemporaryDirectory()
        cls.addClassCleanup(directory.cleanup)
        cls.path = pathlib.Path(directory.name) / "gcide.txt"
        cls.path.write_bytes(cls.text)
        not_letters = re.sub(rb"[^a-zA-Z]", b" ", bytes(range(256)))
        cls.tokens = collections.Counter()
        for line_group in re.findall(rb"(?s).{1,1000000}[^\n]*", cls.text):
            cls.tokens.update(line_group.translate(not_letters).split())

    def other_program(self, *command):
        environment = os.environ | {"LC_ALL": "C", "HOME": str(self.directory)}
        return subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=True).stdout

    def choose_words(self, count):
        words = sorted(token for token in self.tokens if 4 <= len(token) <= 12)
        words = random.Random(5).sample(words, count)
        self.write("words", b"\n".join(words))
        return set(words)

    def count_words(self, words):
        """Words are letters, so each occurrence lies inside one run of letters."""
        counts = collections.Counter()
        for token, times in self.tokens.items():
            for begin in range(len(token) - 3):
                for end in range(begin + 4, min(begin + 12, len(token)) + 1):
                    if token[begin:end] in words:
                        counts[token[begin:end]] += times
        return counts

    def test_the_same_as_grep(self):
        for pattern in ("Sherlock", "the", "ss", "...", " " * 11, "[1913 Webster]", "Q"):
            expected = self.other_program("grep", "-aobF", pattern, self.path)
            for threads in ("-j1", "-j3"):
                self.assert_prints([threads, "--no-overlap", pattern, self.path], expected)

    def test_the_longest_and_whole_words_are_those_of_grep(self):
        text = self.write("text", re.sub(rb"[^\0-\x7f]", b"?", self.text[: 6 << 20]))
        common = [token for token, _ in self.tokens.most_common(500)]
        words = self.write("words", b"\n".join([*common, b"of the", b"of the same", b"the same"]))
        for options in ([], ["-w"]):
            paths = (self.directory / words, self.directory / text)
            expected = self.other_program("grep", "-aobF", *options, "-f", *paths)
            for threads in ("-j1", "-j3"):
                self.assert_prints([threads, "--longest", *options, "-f", words, text], expected)

    def test_10_000_words(self):
        expected = self.count_words(self.choose_words(10_000))
        printed = self.output("-f", "words", self.path)
        self.assertTrue(collections.Counter(re.findall(rb":(.*)", printed)) == expected)

    def test_100_000_words(self):
        total = self.count_words(self.choose_words(100_000)).total()
        self.assert_prints(["-c", "-f", "words", self.path], b"%d\n" % total)

    def test_a_set_past_the_limit_works_once_it_is_raised(self):
        words = self.choose_words(40_000)
        arguments = ["-c", "--layout", "dense", "-f", "words", "--max-table-bytes", "128M"]
        self.assert_refused(arguments, "over the limit of 134217728", "raise --max-table-bytes")
        needed = re.search(rb"needs (\d+) bytes", self.run_tool(*arguments).stderr)[1]
        word = min(words)
        expected = b"%d\n" % sum(word.count(other) for other in words)
        self.assert_prints([*arguments, "--max-table-bytes", needed], expected, input=word)

    def test_a_pattern_of_10_mib(self):
        begin, end = 7_000_001, 7_000_001 + (10 << 20)
        self.write("pattern", self.text[begin:end])
        printed = self.output("--json", "--pattern-bytes", "pattern", self.path)
        self.assertIn(b'"begin":%d,"end":%d,' % (begin, end), printed[:1000])
        self.assertEqual(printed.count(b"\n"), 1)

    def test_ranges_under_gnu_parallel_join_exactly(self):
        """The recipe of docs/tools.md, with a pattern that overlaps itself at some of the cuts."""
        pattern = " " * 11
        pieces = range((len(self.text) >> 20) + 1)
        self.assertTrue(any(self.text[(i << 20) - 1 :][:11] == pattern.encode() for i in pieces))
        for overlap in ([], ["--no-overlap"], ["--merge"]):
            search = f"'{tool_path('find')}' -j1 {' '.join(overlap)} '{pattern}' '{self.path}'"
            job = search + " --range {}M:{#}M || [ $? = 1 ]"
            joined = self.other_program("parallel", "-k", job, ":::", *map(str, pieces))
            self.assert_prints([*overlap, pattern, self.path], joined)


class ChineseTest(ToolTest):
    def test_every_word_of_a_dictionary_with_default_options(self):
        words = [line.split()[0] for line in CHINESE_WORDS.read_text("utf-8").splitlines()]
        self.assertGreater(len(words), 300_000)
        times = collections.Counter(words)
        prefixes = {word[:length] for word in times for length in range(1, len(word) + 1)}
        text = CHINESE_TEXT.read_text("utf-8")
        total = 0
        for begin in range(len(text)):
            end = begin + 1
            while end <= len(text) and text[begin:end] in prefixes:
                total += times[text[begin:end]]
                end += 1
        result = self.run_tool("-c", "-f", self.write("words", "\n".join(words)), CHINESE_TEXT)
        self.assertEqual((result.returncode, result.stdout), (0, b"%d\n" % total))
