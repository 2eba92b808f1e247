"""Every search, of str and of bytes, against the naive one."""

import copy
import itertools
import pickle
import random
import unittest

import kmpdfa
import naive
from kmpdfa import Match, Pattern

# One for each way that Python stores a str, and one with surrogates that would make a pair.
ALPHABETS = ["abA ", "aéÉ ×", "aяЯ—語", "a😀𐐀𐐨 é", "a\ud83d\ude00😀\0"]
ALPHABETS += ["a⚠\u0301" + naive.EMOJI_MARKS]
CASES = {"ignore_case": str.maketrans("A", "a"), "unicode_case": str.maketrans("AÉЯ𐐀", "aéя𐐨")}
LAYOUTS = "automatic", "pieces"
PLACES = "only_whole_words", "at_word_edges", "at_line_start", "at_line_end"


def spans(matches):
    return [(m.begin, m.end, m.pattern) for m in matches if m is not None]


def chunks_of(text, draw):
    at = 0
    while at < len(text):
        size = draw.choice([0, 1, 2, 7, 100])
        yield text[at : at + size]
        at += size


class Oracle(unittest.TestCase):
    def check(self, dfa, text, found, draw):
        for rule in naive.RULES:
            expected = naive.select(found, rule)
            self.assertEqual(spans(dfa.find_all(text, rule)), expected, rule)
            self.assertEqual(dfa.count(text, rule), len(expected), rule)
            start = draw.randint(0, len(text))
            later = naive.select([span for span in found if span[0] >= start], rule)
            self.assertEqual(spans([dfa.find(text, start, rule)]), later[:1], (rule, start))
            stream = dfa.stream(rule)
            fed = [match for chunk in chunks_of(text, draw) for match in stream.feed(chunk)]
            self.assertEqual(stream.offset, len(text))
            self.assertEqual(spans(fed + stream.finish()), expected, rule)
        for end in draw.randint(0, len(text)), len(text):
            earlier = [span for span in found if span[1] <= end]
            self.assertEqual(spans([dfa.find_last(text, end)]), earlier[-1:], end)
        self.assertEqual(dfa.contains(text), bool(found))
        longest = sorted(found, key=lambda span: (span[0] - span[1], span[2]))
        self.assertEqual(spans([dfa.find_prefix(text)]), [s for s in longest if s[0] == 0][:1])
        suffixes = [span for span in longest if span[1] == len(text)]
        self.assertEqual(spans([dfa.find_suffix(text)]), suffixes[:1])

    def check_replacing(self, dfa, text, found, draw):
        data = naive.utf8(text)
        for rule in naive.RULES[1:]:
            expected = naive.replaced(text, naive.select(found, rule))
            self.assertEqual(dfa.replace(text, lambda m: f"<{m.pattern}>", rule), expected)
            by_index = [f"<{index}>" for index in range(dfa.pattern_count)]
            self.assertEqual(dfa.replace(text, by_index, rule), expected)
            by_pattern = dict(reversed([*zip(dfa.patterns, by_index)]))  # the first of equal ones
            self.assertEqual(dfa.replace(text, by_pattern, rule), expected)
            in_bytes = dfa.replace(data, lambda m: b"<%d>" % m.pattern, rule)
            self.assertEqual(in_bytes, naive.utf8(expected))
            splitter = dfa.splitter(rule)
            pieces = [piece for chunk in chunks_of(data, draw) for piece in splitter.feed(chunk)]
            pieces += splitter.finish()
            split = b"".join(p if isinstance(p, bytes) else b"<%d>" % p.pattern for p in pieces)
            self.assertEqual(split, in_bytes)

    def test_random_cases(self):
        for seed in range(600):
            draw = random.Random(seed)
            alphabet = draw.choice(ALPHABETS)

            def word(most):
                return "".join(draw.choices(alphabet, k=draw.randint(1, most)))

            patterns = [word(4) for _ in range(draw.choice([1, 2, 6]))]
            text = "".join(word(12) + "." * draw.choice([0, 0, 130, 600]) for _ in range(6))
            case = draw.choice([None, *CASES])
            options = {"whole_words": draw.random() < 0.3, **({case: True} if case else {})}
            fold = CASES.get(case, {})
            found = naive.occurrences(
                [p.translate(fold) for p in patterns], text.translate(fold), options["whole_words"]
            )
            with self.subTest(seed=seed):
                dfa = kmpdfa.compile(patterns, layout=LAYOUTS[seed % 2], **options)
                self.check(dfa, text, found, draw)
                self.check_replacing(dfa, text, found, draw)
                data, found = naive.utf8(text), naive.in_bytes(text, found)
                self.check(dfa, data, found, draw)
                self.check(dfa.aligned(3), data, [s for s in found if s[0] % 3 == 0], draw)

    def test_where_a_match_may_stand(self):
        for seed in range(500):
            draw = random.Random(seed)
            alphabet = ["a", "\n", *draw.sample(["я", "語", "𐐨", "’", " ", "\r", "\r\n"], 3)]

            def word(most):
                return "".join(draw.choices(alphabet, k=draw.randint(1, most)))

            patterns = [word(3) for _ in range(draw.choice([1, 3, 8]))]
            middle = "".join(word(20) + "." * draw.choice([0, 0, 110]) for _ in range(5))
            text = draw.choice(patterns) + middle + draw.choice(patterns)
            found = naive.occurrences(patterns, text)
            dfa = kmpdfa.compile(patterns, layout=LAYOUTS[seed % 2])
            for method in draw.sample(PLACES, draw.choice([1, 1, 2])):
                extra = [draw.choice(["", "’", "語 "])] if method == "at_word_edges" else []
                dfa = getattr(dfa, method)(*extra)
                found = [span for span in found if naive.may_stand(text, span, method, *extra)]
            with self.subTest(seed=seed):
                self.check(dfa, text, found, draw)
                self.check_replacing(dfa, text, found, draw)
                restored = pickle.loads(pickle.dumps(dfa))
                self.check(restored, naive.utf8(text), naive.in_bytes(text, found), draw)

    def test_the_edge_of_a_window_is_no_edge_of_a_line(self):
        patterns = ["é", "ab"]
        for layout, method in itertools.product(LAYOUTS, PLACES):
            dfa = getattr(kmpdfa.compile(patterns, layout=layout), method)()
            for distance in range(300):
                text = "x" + "é" * distance + "x\nab\r\nx" + "é" * distance + "x"
                expected = Match(distance + 3, distance + 5, 1)
                self.assertEqual(dfa.find_last(text), expected)
                for rule in naive.RULES:
                    self.assertEqual(dfa.find(text, overlap=rule), expected)

    def test_signatures_that_no_table_holds(self):
        draw = random.Random(1)
        signatures = [(f"{head:02X} [40] 01", head, 40) for head in range(3)]
        signatures += [("(00 [4]|00 [4]) 01 // a call", 0, 4)]
        data = bytes(draw.choices(range(4), k=3000))
        found = [
            (at, at + gap + 2, index)
            for index, (_, head, gap) in enumerate(signatures)
            for at in range(len(data) - gap - 1)
            if data[at] == head and data[at + gap + 1] == 1
        ]
        dfa = kmpdfa.compile(Pattern.hex(digits) for digits, _, _ in signatures)
        self.assertEqual(dfa.layout, "pieces")
        self.check(dfa, data, sorted(found, key=lambda span: (span[1], span[0])), draw)

    def test_a_match_at_every_distance_and_so_on_the_edge_of_each_window(self):
        patterns = ["ab", "ab ab é", "é é"]
        for whole_words in False, True:
            dfa = kmpdfa.compile(patterns, whole_words=whole_words)
            for distance in range(800):
                text = "." * distance + "яab ab ab é é éя" + "." * distance
                found = naive.occurrences(patterns, text, whole_words)
                forms = (text, found), (text.encode(), naive.in_bytes(text, found))
                for form, expected in forms:
                    self.assertEqual(spans([dfa.find_last(form)]), expected[-1:])
                    for rule in naive.RULES:
                        first = naive.select(expected, rule)[:1]
                        self.assertEqual(spans([dfa.find(form, overlap=rule)]), first)

    def test_a_long_pattern_that_begins_windows_before_it_ends(self):
        long = "a" + "é" * 3000
        patterns = [long + "b", "a", "éb"]
        for whole_words in False, True:
            dfa = kmpdfa.compile(patterns, whole_words=whole_words)
            for distance in 0, 100, 5000, 7000, 8190, 30_000:
                for ending in "b.", "c.", "b", "":
                    text = "—" * distance + long + ending
                    found = naive.occurrences(patterns, text, whole_words)
                    for rule in naive.RULES:
                        first = naive.select(found, rule)[:1]
                        self.assertEqual(spans([dfa.find(text, overlap=rule)]), first)

    def test_a_text_long_enough_to_release_the_lock(self):
        draw, patterns = random.Random(1), ["aяяя", "語語a語", "яя語"]
        text = "".join(draw.choices("aя語 .,", k=70_000))
        self.check(kmpdfa.compile(patterns), text, naive.occurrences(patterns, text), draw)

    def test_more_matches_than_a_batch(self):
        dfa = kmpdfa.compile(["я", "яя"])
        for size in 2**16, 2**16 + 1, 70_000:
            text = "я" * size
            self.assertEqual(spans(dfa.find_all(text)), naive.occurrences(["я", "яя"], text))
            self.assertEqual(dfa.replace(text + "é", "a", "no"), "a" * size + "é")


class Offsets(unittest.TestCase):
    def test_every_character_is_encoded_as_python_does(self):
        for last in 0xFF, 0xFFFF, 0x10FFFF:
            text = "".join(map(chr, range(last, -1, -1)))
            dfa = kmpdfa.compile(naive.utf8(text), layout="failure")
            self.assertEqual(dfa.find_all("a" + text), [Match(1, last + 2)])

    def test_bytes_inside_a_character_give_the_whole_character(self):
        dfa = kmpdfa.compile([b"\xf0", b"\x98", b"\x80b"])
        expected = [Match(1, 2, 0), Match(1, 2, 1), Match(1, 3, 2)]
        self.assertEqual(dfa.find_all("a😀bc"), expected)
        self.assertEqual(dfa.stream().feed("a😀bc"), expected)
        self.assertEqual(dfa.find_last("a😀bc", 2), expected[1])
        self.assertEqual(dfa.replace("a😀bc", "*"), "a***c")

    def test_replacing_and_splitting_take_the_longest_by_default(self):
        dfa = kmpdfa.compile(["hunter2", "hunter2-prod"])
        self.assertEqual(dfa.replace("hunter2-prod", "***"), "***")
        splitter = dfa.splitter()
        self.assertEqual(splitter.feed(b"hunter2-prod") + splitter.finish(), [Match(0, 12, 1)])

    def test_a_merged_range_may_begin_any_distance_back(self):
        stream = kmpdfa.compile("яя").stream("merge")
        fed = stream.feed("é" * 500) + [m for _ in range(999) for m in stream.feed("яяя")]
        self.assertEqual(fed + stream.finish(), [Match(500, 3497)])

    def test_start_and_end_are_read_as_in_a_slice(self):
        dfa, text = kmpdfa.compile("é"), "éaéaé"
        for index in -(10**30), -6, -2, -1, 0, 1, 5, 6, 10**30:
            first, last = dfa.find(text, index), dfa.find_last(text, index)
            self.assertEqual(first.begin if first else -1, text.find("é", index))
            self.assertEqual(last.begin if last else -1, text.rfind("é", 0, index))

    def test_empty_texts(self):
        dfa = kmpdfa.compile("a")
        for text in "", b"", bytearray():
            self.assertEqual((dfa.find(text), dfa.find_last(text)), (None, None))
            self.assertEqual((dfa.find_all(text), dfa.replace(text, text)), ([], text))

    def test_class_patterns(self):
        dfa = kmpdfa.compile([Pattern.iupac("WGATAR"), "é" + Pattern.range(48, 57), b"TAG"])
        self.assertEqual(spans(dfa.find_all("é7 TGATAG")), [(0, 2, 1), (3, 9, 0), (6, 9, 2)])
        wide = kmpdfa.compile(Pattern.text("Я", "utf-16be", "unicode") + Pattern.any(2))
        self.assertEqual(wide.find("aяb".encode("utf-16be")), Match(2, 6))


class Streams(unittest.TestCase):
    def test_a_stream_is_saved_or_copied(self):
        dfa = kmpdfa.compile("abc")
        stream, resumed = dfa.stream(), dfa.stream()
        stream.feed(b"..ab")
        resumed.resume(stream.save())
        for each in copy.copy(stream), resumed, stream:
            self.assertEqual(each.feed(b"c"), [Match(2, 5)])
        self.assertRaises(kmpdfa.Error, stream.resume, (0, 99, 0))

    def test_one_text_has_chunks_of_one_kind(self):
        stream = kmpdfa.compile("éa").stream()
        stream.feed("é")
        self.assertRaisesRegex(TypeError, "all str", stream.feed, b"a")
        self.assertRaisesRegex(kmpdfa.Error, "fed str", stream.save)
        self.assertEqual(stream.feed("a"), [Match(0, 2)])
        stream.reset()
        self.assertEqual(stream.feed("éa".encode()), [Match(0, 3)])
