"""The forms of a replacement, and the str that replace builds. test_searches has its rules."""

import collections
import itertools
import random
import sys
import types
import unittest

import kmpdfa
import naive
import numpy
import pandas
from kmpdfa import Pattern

WIDTHS = "aéя😀"


class Forms(unittest.TestCase):
    dfa = kmpdfa.compile(["cat", "köln"], ignore_case=True)

    def test_a_sequence_is_read_by_position(self):
        words = ["dog", "Bonn"]
        labelled = pandas.Series(words, index=[1, 0])
        for given in words, tuple(words), numpy.array(words), labelled, labelled.values:
            self.assertEqual(self.dfa.replace("Köln, CAT", given), "Bonn, dog")
        self.assertEqual(self.dfa.replace(b"a cat", [bytearray(b"dog"), b""]), b"a dog")

    def test_a_mapping_is_read_by_the_pattern_as_it_was_given(self):
        words = {"köln": "Bonn", "cat": "dog", "other": None}
        for given in words, types.MappingProxyType(words), collections.UserDict(words):
            self.assertEqual(self.dfa.replace("Köln, CAT", given), "Bonn, dog")
        self.assertEqual(self.dfa.replace("a cat", collections.defaultdict(str)), "a ")
        mixed = {"a": b"1", b"b": b"2", "b": b"3", Pattern.range(99, 122): b"4"}
        self.assertEqual(kmpdfa.compile(mixed).replace(b"abc", mixed), b"124")

    def test_the_patterns_of_an_image_may_be_spelled_as_str(self):
        loaded = kmpdfa.load_image(self.dfa.save_image())
        self.assertEqual(loaded.replace("köln cat", {"köln": "1", b"cat": "2"}), "1 2")

    def test_what_is_wrong_is_named(self):
        for error, words, given in [
            (kmpdfa.Error, "patterns number 2 and the replacements 1", ["dog"]),
            (kmpdfa.Error, "the replacements 1000000000", range(10**9)),
            (KeyError, "cat", {"köln": "Bonn"}),
            (TypeError, "must be str as the text is, not bytes", [b"dog", b"Bonn"]),
            (TypeError, "not NoneType", {"cat": None}),
            (TypeError, "a sequence, a mapping or a function, not set", {"dog", "Bonn"}),
        ]:
            self.assertRaisesRegex(error, words, self.dfa.replace, "a cat", given)


class Result(unittest.TestCase):
    def test_it_is_the_narrowest_str_that_can_hold_it(self):
        for kept, old, new in itertools.product(["", *WIDTHS], WIDTHS, ["", "b" * 99, *WIDTHS]):
            text = f"{old}{kept * 3}{old}{old}"
            result, expected = kmpdfa.compile(old).replace(text, new), text.replace(old, new)
            self.assertEqual((result, result.isascii()), (expected, expected.isascii()))
            if len(expected) > 1:  # Python shares shorter ones, and may keep their UTF-8 in them
                self.assertEqual(sys.getsizeof(result), sys.getsizeof(expected))

    def test_matches_across_the_pieces_of_a_long_text(self):
        draw, patterns = random.Random(1), ["aяя", "яяa", "aя"]
        for shift in range(3):
            text = "." * (65_000 + shift) + "".join(draw.choices("aя", k=1500)) + "é"
            for rule in naive.RULES[1:]:
                spans = naive.select(naive.occurrences(patterns, text), rule)
                result = kmpdfa.compile(patterns).replace(text, ["<0>", "<1>", "<2>"], rule)
                self.assertTrue(result == naive.replaced(text, spans), (shift, rule))
