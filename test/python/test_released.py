"""The pickles that release 1.1 wrote still open, and mean what they meant."""

import json
import pickle
import unittest
from pathlib import Path

import kmpdfa
import naive
from kmpdfa import Match, Pattern

FOLDER = Path(__file__).parents[1] / "fixtures" / "pickles-1.1"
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


class Pickles(unittest.TestCase):
    def setUp(self):
        paths = [FOLDER / f"protocol-{protocol}.pickle" for protocol in range(6)]
        self.opened = [pickle.loads(path.read_bytes()) for path in paths]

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
