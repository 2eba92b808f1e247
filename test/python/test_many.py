"""find_many and count_many against the naive search, and their columns in NumPy and pandas."""

import copy
import itertools
import math
import mmap
import pickle
import random
import sys
import threading
import unittest
from collections.abc import Sequence

import kmpdfa
import naive
import numpy
import pandas
from kmpdfa import Pattern
from scripts import run_script

LONG = 1 << 16  # A text of this size is not copied, and is searched in pieces of this size.
PLACES = "only_whole_words", "at_word_edges", "at_line_start", "at_line_end"


def rows(columns):
    return list(zip(*columns))


class Oracle(unittest.TestCase):
    def check(self, dfa, texts, found, threads=1):
        """`found` has the occurrences in each text."""
        for rule in naive.RULES:
            chosen = [naive.select(spans, rule) for spans in found]
            expected = [(index, *span) for index, spans in enumerate(chosen) for span in spans]
            # assertEqual would take minutes to describe how two long lists differ.
            self.assertTrue(rows(dfa.find_many(iter(texts), rule, threads)) == expected, rule)
            self.assertTrue(dfa.count_many(texts, rule, threads) == list(map(len, chosen)), rule)

    def test_random_cases(self):
        for seed in range(800):
            draw = random.Random(seed)
            alphabet = ["a", *draw.sample(["b", "é", "я", "語", "𐐨", "\ud83d", " ", "\r", "\n"], 3)]

            def word(least, most):
                return "".join(draw.choices(alphabet, k=draw.randint(least, most)))

            patterns = [word(1, 3) for _ in range(draw.choice([1, 3, 8]))]
            texts = [word(0, draw.choice([2, 6, 40])) for _ in range(draw.choice([1, 3, 30]))]
            found = [naive.occurrences(patterns, text) for text in texts]
            dfa = kmpdfa.compile(patterns, layout=draw.choice(["automatic", "failure", "pieces"]))
            for method in draw.sample(PLACES, draw.choice([0, 0, 1, 2])):
                extra = [draw.choice(["", " ", "\n"])] if method == "at_word_edges" else []
                dfa = getattr(dfa, method)(*extra)
                found = [
                    [span for span in spans if naive.may_stand(text, span, method, *extra)]
                    for text, spans in zip(texts, found)
                ]
            data = list(map(naive.utf8, texts))
            in_bytes = list(map(naive.in_bytes, texts, found))
            forms = zip(zip(texts, found), zip(data, in_bytes), itertools.repeat((None, [])))
            mixed = [draw.choices(each, [4, 2, 1])[0] for each in forms]
            with self.subTest(seed=seed):
                self.check(dfa, *zip(*mixed))
                aligned = [[span for span in spans if span[0] % 3 == 0] for spans in in_bytes]
                self.check(dfa.aligned(3), data, aligned)

    def test_no_match_reaches_from_one_text_into_the_next(self):
        texts = ["a", "a", "", "", "a\na", "a"]
        for patterns in ["aa"], ["\n"], ["a\n"], ["\na"], ["a\na", "a"], ["\n\n"]:
            found = [naive.occurrences(patterns, text) for text in texts]
            self.check(kmpdfa.compile(patterns), texts, found)
        self.assertEqual(kmpdfa.compile(Pattern.any(2)).count_many(texts), [0, 0, 0, 0, 2, 0])

    def test_parts_of_a_character_in_two_texts_do_not_make_one(self):
        texts = [b"a\xd1", b"\x8fa", "aяa".encode()]
        self.assertEqual(kmpdfa.compile("a", whole_words=True).count_many(texts), [1, 1, 0])

    def test_many_batches_and_long_texts_in_any_number_of_threads(self):
        draw, patterns = random.Random(1), ["abяab", "яab", "ab b", "b" * 5]
        sizes = [*draw.choices([0, 9, 100, 900], k=200), LONG - 1, LONG, 2 * LONG + 1]
        pool = ["".join(draw.choices(draw.choice(["ab .", "abя ."]), k=size)) for size in sizes]
        pool.append("я" * (LONG - 2) + "abяab")
        spans = {text: naive.occurrences(patterns, text) for text in pool}
        texts = draw.sample(pool * 10, 10 * len(pool))
        for threads in 1, 2, 10**30:
            self.check(kmpdfa.compile(patterns), texts, [spans[text] for text in texts], threads)


class Texts(unittest.TestCase):
    dfa = kmpdfa.compile(["a", "nan", "None", "NA"])

    def test_there_may_be_none(self):
        self.assertEqual(self.dfa.find_many([]), ([], [], [], []))
        self.assertEqual(numpy.asarray(self.dfa.count_many(())).shape, (0,))

    def test_missing_values_are_empty(self):
        missing = [None, math.nan, pandas.NA, numpy.float64("nan"), numpy.float32("nan")]
        self.assertEqual(self.dfa.count_many([*missing, "a"]), [0, 0, 0, 0, 0, 1])

    def test_columns_of_pandas_and_arrays_of_numpy(self):
        for kind in object, "string", "category":
            column = pandas.Series(["éa", None, "aa"], index=[7, 5, 3], dtype=kind)
            for texts in column, column.values:
                expected = [(0, 1, 2, 0), (2, 0, 1, 0), (2, 1, 2, 0)]
                self.assertEqual(rows(self.dfa.find_many(texts)), expected)
        letters = list(numpy.frombuffer(b"a...aa", numpy.uint8).reshape(3, 2))
        for texts in numpy.array(["a", "", "aa"]), numpy.array([b"a", b"", b"aa"]), letters:
            self.assertEqual(self.dfa.count_many(texts), [1, 0, 2])

    def test_an_iterable_may_refill_or_close_the_buffer_that_it_gave(self):
        def refilled(size):
            buffer = bytearray()
            for count in range(5):
                buffer[:] = b"a" * count + bytes(size)
                yield buffer

        def closed(size):
            for data in refilled(size):
                with mmap.mmap(-1, len(data)) as mapped:
                    mapped.write(data)
                    yield mapped

        for source, size, threads in itertools.product([refilled, closed], [9, LONG], [1, 2]):
            self.assertEqual(self.dfa.count_many(source(size), threads=threads), [0, 1, 2, 3, 4])

    def test_what_is_wrong_is_named(self):
        for call in self.dfa.find_many, self.dfa.count_many:
            for one in "a", b"a", bytearray(b"a"), mmap.mmap(-1, 9):
                self.assertRaisesRegex(TypeError, "iterable of texts, not one", call, one)
            for wrong in 7, 1.5, 10**400, numpy.int64(97), numpy.float64(1), ["a"], object():
                words = f"at index 70000, .* not .*{type(wrong).__name__}"
                self.assertRaisesRegex(TypeError, words, call, ["a"] * 70_000 + [wrong], threads=2)
            self.assertRaisesRegex(TypeError, "not iterable", call, None)
            self.assertRaisesRegex(TypeError, "integer", call, [], threads=1.5)
            self.assertRaisesRegex(kmpdfa.Error, "at least 1", call, [], threads=0)
            self.assertRaisesRegex(kmpdfa.Error, "overlap must be", call, [], "all")
        self.assertRaisesRegex(TypeError, "alignment", self.dfa.aligned(2).find_many, ["a"])

    def test_no_reference_is_kept_even_after_the_iterable_raises(self):
        short, long = bytearray(b"a"), "a." * LONG

        def texts():
            yield from [short, long] * 20
            raise KeyError

        before = sys.getrefcount(short), sys.getrefcount(long)
        self.assertRaises(KeyError, self.dfa.find_many, texts(), threads=3)
        self.dfa.find_many([short, long] * 20, threads=3)
        self.assertEqual((sys.getrefcount(short), sys.getrefcount(long)), before)

    def test_threads_may_call_at_once(self):
        texts, counts = ["banana"] * 50_000, []
        count = lambda: counts.append(self.dfa.count_many(texts, threads=2))
        callers = [threading.Thread(target=count) for _ in range(3)]
        for method in threading.Thread.start, threading.Thread.join:
            for caller in callers:
                method(caller)
        self.assertTrue(counts == [[4] * len(texts)] * 3)


class Columns(unittest.TestCase):
    def setUp(self):
        self.found = kmpdfa.compile(["a", "na"]).find_many(["banana", "", "a"])

    def test_a_column_is_a_sequence(self):
        begin = self.found.begin
        self.assertIsInstance(begin, Sequence)
        self.assertEqual(begin.tolist(), [1, 2, 3, 4, 5, 0])
        self.assertEqual((len(begin), begin[1], begin[-1], begin[::-2]), (6, 2, 0, [0, 4, 2]))
        self.assertEqual((begin.index(4), begin.count(5), 9 in begin), (3, 1, False))
        self.assertNotEqual(begin, self.found.end)
        self.assertEqual(begin[9:], [])
        self.assertRaises(IndexError, begin.__getitem__, 6)
        self.assertEqual(repr(begin), "<kmpdfa.Column of 6: [1, 2, 3, 4, 5, 0]>")

    def test_pickles_and_copies(self):
        for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
            self.assertEqual(pickle.loads(pickle.dumps(self.found, protocol)), self.found)
        self.assertEqual(copy.deepcopy(self.found).text, [0, 0, 0, 0, 0, 2])

    def test_only_64_bit_integers_make_one(self):
        fixed = numpy.arange(4)
        fixed.flags.writeable = False
        for wrong in None, bytearray(8), numpy.zeros(1), numpy.arange(4)[::2], fixed:
            self.assertRaises(TypeError, kmpdfa.Column, wrong)

    def test_numpy_and_pandas_share_its_memory(self):
        frame = pandas.DataFrame(self.found._asdict(), copy=False)
        self.assertEqual(frame.groupby("text").size().to_dict(), {0: 5, 2: 1})
        for name, column in self.found._asdict().items():
            arrays = [numpy.asarray(column), pandas.Series(column, copy=False).values]
            for array in *arrays, frame[name].values:
                self.assertIs(array.dtype.type, numpy.int64)
                self.assertTrue(numpy.shares_memory(array, numpy.frombuffer(column)))
        del self.found, arrays, array, column
        self.assertEqual(frame["end"].tolist(), [2, 4, 4, 6, 6, 1])


class Signals(unittest.TestCase):
    def test_ctrl_c_ends_a_call_that_would_take_far_too_long(self):
        script = """
            import signal
            from itertools import repeat
            signal.signal(signal.SIGALRM, signal.default_int_handler)
            dfa = kmpdfa.compile([b"\\0"] * 1000)
            zeros = mmap.mmap(-1, 1 << 30, mmap.MAP_PRIVATE, mmap.PROT_READ)
            for threads in 1, 2:
                for texts in repeat("a"), repeat(None), ["a" * 99] * 999 + [zeros]:
                    try:
                        signal.setitimer(signal.ITIMER_REAL, 0.02)
                        dfa.count_many(texts, threads=threads)
                    except KeyboardInterrupt:
                        print(end="ended ")
            zeros.close()  # which fails if a call still borrows it
        """
        self.assertEqual(run_script(script), (0, "ended " * 6, ""))
