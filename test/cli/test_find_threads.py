"""kmpdfa-find -j prints what one thread does. Only files over 4 MiB are shared among threads."""

import random

import oracle
from support import ToolTest, each_after_e

MIB = 1 << 20
SIZE = 5 * MIB
BLOCK = 64 << 10  # Every block's length is a multiple of this.


class ThreadsTest(ToolTest):
    def check(self, patterns, pieces, words=False, align=1):
        """Runs each kind of search on a file of zeros and `pieces`."""
        text = (self.directory / self.write_sparse("text", SIZE, pieces)).read_bytes()
        for rule, flags in oracle.RULES.items():
            found = oracle.matches(patterns, text, rule, words=words, align=align)
            arguments = [*each_after_e(patterns), "text", *flags, f"--align={align}"]
            arguments += ["-w"] * words
            most = len(found) * 2 // 3
            start, end = found[1][0] + 1, SIZE - BLOCK
            for options, wanted in (
                (["-j1000"], found),
                (["-j3", f"-m{most}"], found[:most]),
                (["-j4", f"--range={start}:{end}"], oracle.within(found, start, end)),
            ):
                with self.subTest(options=options, rule=rule):
                    self.assert_prints([*options, *arguments], oracle.lines(patterns, wanted))
            with self.subTest(options="-c", rule=rule):
                self.assert_prints(["-j2", "-c", *arguments], b"%d\n" % len(found))

    def test_matches_at_every_place_around_the_edges_of_blocks(self):
        edges = range(BLOCK, SIZE, BLOCK)
        for shift in range(8):
            self.write_sparse("text", SIZE, {edge - shift: b"needle" for edge in edges})
            expected = b"".join(b"%d:needle\n" % (edge - shift) for edge in edges)
            self.assert_prints(["-j3", "needle", "text"], expected)

    def test_runs_across_the_edges_of_blocks(self):
        edges = range(BLOCK, SIZE, BLOCK)
        self.check([b"aaa"], {edge - 9 - i % 5: b"a" * 20 for i, edge in enumerate(edges)})

    def test_a_set_across_the_edges_of_blocks(self):
        rng = random.Random(6)
        pieces = {edge - 20: bytes(rng.choices(b"ab", k=40)) for edge in range(BLOCK, SIZE, BLOCK)}
        self.check([b"abab", b"bab", b"aa", b"aabba", b"bab", b"bbbbbb"], pieces)

    def test_words_and_alignment_across_the_edges_of_blocks(self):
        rng = random.Random(8)
        letters = [b"a", b"a", b" ", b" ", "𝐀".encode(), "“".encode()]
        edges = range(BLOCK, SIZE, BLOCK)
        pieces = {edge - 20: b"".join(rng.choices(letters, k=24)) for edge in edges}
        self.check([b"a", b"a a", b"aa", b" a"], pieces, words=True)
        self.check([b"a", b"a a", b"aa", b" a"], pieces, align=3)

    def test_a_merged_range_through_many_blocks(self):
        self.write_sparse("text", 2 * SIZE, {9: b"-", SIZE: b"-"})
        found = self.json_lines("-j3", "--merge", "--hex", "0000", "text")
        ranges = [(match["begin"], match["end"]) for match in found]
        self.assertEqual(ranges, [(0, 9), (10, SIZE), (SIZE + 1, 2 * SIZE)])

    def test_more_matches_than_a_thread_may_hold(self):
        pieces = {BLOCK - 5: b"a" * 25000, 4 * MIB + 9: b"a" * 25000, SIZE - 3: b"aaa"}
        self.check([b"aa", b"aaa", b"aa"], pieces)

    def test_a_pattern_longer_than_a_block(self):
        pattern = b"ab" * 40000
        pieces = {i * 600000: pattern + b"ab" for i in range(1, 8)}
        self.check([b"c", pattern], {9: b"ccc", **pieces})

    def test_quiet_and_no_match(self):
        self.write_sparse("text", SIZE, {0: b"first", SIZE - 4: b"last"})
        for pattern, status in (("first", 0), ("last", 0), ("neither", 1)):
            self.assertEqual(self.output("-j4", "-q", pattern, "text", status=status), b"")

    def test_several_files(self):
        self.write_sparse("one", SIZE, {SIZE - 1: b"a"})
        self.write_sparse("two", SIZE, {0: b"a"})
        self.assert_prints(["-j4", "a", "one", "two"], b"one:%d:a\ntwo:0:a\n" % (SIZE - 1))

    def test_more_blocks_than_may_wait_at_once(self):
        places = [*range(30000), *range(MIB, 300 * MIB, MIB)]
        self.write_sparse("text", 300 * MIB, dict.fromkeys(places, b"a"))
        self.assert_prints(["-j8", "a", "text"], b"".join(b"%d:a\n" % place for place in places))

    def test_a_failed_write_stops_the_threads(self):
        self.write_sparse("text", 1 << 40, {MIB: b"a"})
        with open("/dev/full", "wb") as full:
            self.assert_refused(["-j4", "a", "text"], "No space left", stdout=full)
