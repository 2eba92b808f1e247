"""The pickles that releases 1.1 and 1.2 wrote still open, and mean what they meant."""

import json
import pickle
import unittest
from pathlib import Path

import kmpdfa
import naive
from kmpdfa import Match, Pattern

FIXTURES = Path(__file__).parents[1] / "fixtures"
TEXT = naive.utf8("he said МОСКВА, shed MZ\x90 HE\udc80")

VALUES = {
    "match": Match(1, 3, 2),
    "long match": Match(2**40, 2**41, 7),
    "empty pattern": Pattern(),
    "pattern": Pattern.hex("4D (5A|7A) ??"),
}

# Each automaton's patterns, layout and matches in TEXT. It is named for what it was compiled with.
WORDS, HEADER = ("he", "she"), Pattern.hex("4D 5A ??")
FOUND = [(0, 2, 0), (22, 25, 1), (23, 25, 0)]
AUTOMATA = {
    "plain": (WORDS, "dense", FOUND),
    "each kind of pattern": (
        ("\udc80", b"said", HEADER),
        "dense",
        [(3, 7, 1), (27, 30, 2), (34, 37, 0)],
    ),
    "ignore_case": (WORDS, "dense", [*FOUND, (32, 34, 0)]),
    "unicode_case": (("москва",), "dense", [(8, 20, 0)]),
    "whole_words": (WORDS, "dense", FOUND[:1]),
    "dense": (WORDS, "dense", FOUND),
    "classes": (WORDS, "classes", FOUND),
    "failure": (WORDS, "failure", FOUND),
    "walk": (WORDS, "dense", FOUND),
    "max_table_bytes": (WORDS, "classes", FOUND),  # 1,000 bytes are too few for a dense table
    "aligned": (WORDS, "dense", FOUND[:2]),
    "image": ((HEADER, b"he"), "dense", [(0, 2, 1), (23, 25, 1), (27, 30, 0), (32, 34, 1)]),
    "image with options": ((b"he", b"she"), "classes", FOUND),
}


def pickles_of(release):
    paths = [FIXTURES / f"pickles-{release}/protocol-{protocol}.pickle" for protocol in range(6)]
    return [pickle.loads(path.read_bytes()) for path in paths]


class Pickles(unittest.TestCase):
    def setUp(self):
        self.opened = pickles_of("1.1")

    def test_values(self):
        for opened in self.opened:
            self.assertEqual(set(opened), {*VALUES, *AUTOMATA, "error", "drawing"})
            self.assertEqual({name: opened[name] for name in VALUES}, VALUES)

    def test_automata(self):
        for opened in self.opened:
            for name, expected in AUTOMATA.items():
                dfa = opened[name]
                found = list(map(tuple, dfa.find_all(TEXT)))
                self.assertEqual((dfa.patterns, dfa.layout, found), expected, name)

    def test_an_error(self):
        for error in (opened["error"] for opened in self.opened):
            self.assertIsInstance(error, kmpdfa.Error)
            self.assertEqual(error.code, "empty_pattern")
            self.assertEqual(str(error), "the pattern at index 0 is empty")

    def test_a_drawing(self):
        for opened in self.opened:
            drawn = json.loads(opened["drawing"].to_json())
            self.assertEqual((drawn["view"], drawn["walk"]), ("failure", [0, 2, 3, 5]))
            self.assertEqual([state["id"] for state in drawn["states"]], [1, 2, 3])
            self.assertEqual([pattern["text"] for pattern in drawn["patterns"]], ["one", "two"])


class NewInRelease12(unittest.TestCase):
    """Each automaton has the patterns in WORDS, and is named for what was done to it."""

    LINES = "he she-he hex\nshe"
    EVERY = [(0, 2, 0), (3, 6, 1), (4, 6, 0), (7, 9, 0), (10, 12, 0), (14, 17, 1), (15, 17, 0)]
    MATCHES = {
        "only_whole_words": [(0, 2, 0), (3, 6, 1), (7, 9, 0), (14, 17, 1)],
        "at_word_edges with -": [(0, 2, 0), (14, 17, 1)],
        "at_line_start": [(0, 2, 0), (14, 17, 1)],
        "at_line_end": [(14, 17, 1), (15, 17, 0)],
        "named": EVERY,
        "pieces": EVERY,
        "packed": EVERY,
        "snapshot": [(14, 17, 1)],  # It is named, and has both tests of lines.
    }

    def setUp(self):
        self.opened = pickles_of("1.2")

    def test_automata(self):
        for opened in self.opened:
            self.assertEqual(set(opened), {*self.MATCHES, "columns", "outline"})
            for name, expected in self.MATCHES.items():
                self.assertEqual(list(map(tuple, opened[name].find_all(self.LINES))), expected, name)
            self.assertEqual(opened["pieces"].layout, "pieces")
            for dfa in opened["named"], opened["snapshot"]:
                self.assertEqual((dfa.name(0), dfa.name(1)), ("он", "она"))

    def test_the_columns_of_find_many(self):
        for opened in self.opened:
            self.assertIsInstance(opened["columns"], kmpdfa.MatchColumns)
            self.assertEqual(list(zip(*opened["columns"])), [(1, 0, 3, 1), (1, 1, 3, 0)])

    def test_an_outline(self):
        for opened in self.opened:
            anew = opened["named"].draw(view="outline")
            self.assertEqual(opened["outline"].to_dot(), anew.to_dot())
