"""The module's values and errors: patterns, matches, images, pickles and pictures."""

import copy
import itertools
import json
import os
import pickle
import sys
import unittest
from pathlib import Path
from unittest import mock
from xml.etree import ElementTree

import kmpdfa
from kmpdfa import Match, Pattern

TEXT = "he said МОСКВА, shed MZ\x90 HE\udc80".encode("utf-8", "surrogatepass")


def pickled(value):
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        yield pickle.loads(pickle.dumps(value, protocol))


def facts(dfa):
    names = "patterns", "layout", "state_count", "ignore_case", "whole_words", "alignment"
    return [dfa.find_all(TEXT), dfa.name(0), *(getattr(dfa, name) for name in names)]


class Values(unittest.TestCase):
    def test_a_match(self):
        match = Match(1, 3, pattern=2)
        self.assertEqual(tuple(match), (1, 3, 2))
        self.assertEqual(eval(repr(match)), match)
        self.assertEqual(len({match, *pickled(match), Match(1, 3)}), 2)
        self.assertTrue(Match(0, 9) < Match(1, 2) < Match(1, 3) < match != None)
        self.assertRaises(AttributeError, setattr, match, "end", 4)
        self.assertRaises(ValueError, Match, 2, 1)
        for length in 0, 2**32 - 2, 2**32 - 1, 2**32, 2**60:
            self.assertEqual(tuple(Match(2**40, 2**40 + length, 7)), (2**40, 2**40 + length, 7))

    def test_a_pattern(self):
        pattern = b"M" + Pattern.one_of(["Z", b"z"]) + Pattern.any() + "é"
        self.assertEqual((len(pattern), pattern), (5, Pattern.hex("4D (5A|7A) ?? C3 A9")))
        for each in pattern, Pattern(), Pattern.text("Москва", folding="unicode"):
            self.assertEqual({*pickled(each), eval(repr(each))}, {each})

    def test_patterns_come_alone_or_from_any_iterable_and_are_kept(self):
        for given in b"he", bytearray(b"he"), memoryview(b"he"), iter([b"he"]), {b"he": 1}:
            self.assertEqual(kmpdfa.compile(given).patterns, (b"he",))
        changing = bytearray(b"he")
        dfa = kmpdfa.compile(["é", changing, Pattern.any()])
        changing.clear()
        self.assertEqual(dfa.patterns, ("é", b"he", Pattern.any()))

    def test_calls_keep_no_references(self):
        dfa, text = kmpdfa.compile("a"), bytearray(b"banana")
        before = list(map(sys.getrefcount, (Match, text, dfa)))
        dfa.find(text), dfa.find_all(text), dfa.replace(text, lambda m: text)
        dfa.stream().feed(text), dfa.splitter().feed(text)
        self.assertEqual(list(map(sys.getrefcount, (Match, text, dfa))), before)


class Saving(unittest.TestCase):
    def test_every_automaton_pickles(self):
        classes = kmpdfa.compile([Pattern.hex("4D 5A ??"), "he"], ignore_case=True)
        for dfa in (
            classes,
            kmpdfa.load_image(classes.save_image()),
            kmpdfa.compile("\udc80", strategy="walk"),
            kmpdfa.compile(["he", "she"], layout="failure"),
            kmpdfa.compile(["he", "she"], layout="packed"),
            kmpdfa.compile(["he", "москва"], whole_words=True, unicode_case=True),
            kmpdfa.compile("he").aligned(2),
            kmpdfa.compile([Pattern.hex("4D 5A ??"), "he"], layout="pieces"),
            kmpdfa.load_image(classes.save_image()).only_whole_words().named(["é\udc80", ""]),
            kmpdfa.compile(["he", "said", "shed"]).at_word_edges(",").at_word_edges("!"),
            kmpdfa.compile(["he", "МОСКВА"]).at_line_start().named(["a", "b"]).aligned(2),
        ):
            self.assertTrue(dfa.contains(TEXT))
            for restored in *pickled(dfa), copy.deepcopy(dfa):
                self.assertEqual(facts(restored), facts(dfa))

    def test_a_given_limit_holds_even_at_the_default_of_the_library(self):
        gap, limit = "a" + Pattern.any(20) + "b", 800 << 20  # over two million states
        self.assertEqual(kmpdfa.compile(gap).layout, "pieces")
        dfa = kmpdfa.compile(gap, max_table_bytes=limit)
        for each in dfa, kmpdfa.load_image(dfa.save_image()):
            self.assertEqual(pickle.loads(pickle.dumps(each)).count("a" + "b" * 21), 1)

        with self.assertRaisesRegex(kmpdfa.Error, f"limit of {limit};"):
            kmpdfa.compile(b"a" * (1 << 20), layout="dense", max_table_bytes=limit)

        # Release 1.1 pickled this value where no limit was given.
        restored = kmpdfa._restore_automaton((gap,), {"max_table_bytes": limit}, 1)
        self.assertEqual(restored.layout, "pieces")

    def test_a_stream_refuses(self):
        for stream in kmpdfa.compile("a").stream(), kmpdfa.compile("a").splitter():
            for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
                self.assertRaisesRegex(TypeError, "cannot pickle", pickle.dumps, stream, protocol)

    def test_images(self):
        for layout in "dense", "classes", "failure":
            dfa = kmpdfa.compile([b"he", b"she"], layout=layout, ignore_case=True)
            self.assertEqual(facts(kmpdfa.load_image(bytearray(dfa.save_image()))), facts(dfa))

    def test_the_released_images_load_and_save_as_they_were(self):
        paths = list((Path(__file__).parents[1] / "fixtures" / "v1").glob("*.kdfa"))
        self.assertTrue(paths)
        for image in map(Path.read_bytes, paths):
            for dfa in pickled(kmpdfa.load_image(image)):
                self.assertEqual(dfa.save_image(), image)


class Pieces(unittest.TestCase):
    GAP = Pattern.hex("4D 5A [58] 50 45")

    def test_a_layout_or_a_limit_that_was_given_is_kept(self):
        for options in {"layout": "dense"}, {"max_table_bytes": 1 << 16}:
            with self.assertRaisesRegex(kmpdfa.Error, "index 1, '4D 5A.*use the pieces layout"):
                kmpdfa.compile(["a", self.GAP], **options)

    def test_a_refusal_within_the_iterable_is_passed_on(self):
        def patterns():
            yield "a"
            kmpdfa.compile("abc", max_table_bytes=1)

        self.assertRaisesRegex(kmpdfa.Error, "limit of 1;", kmpdfa.compile, patterns())

    def test_what_needs_states_is_refused_by_name(self):
        dfa = kmpdfa.compile(self.GAP, layout="pieces")
        stream = dfa.stream()
        self.assertEqual((dfa.state_count, stream.can_save(), dfa._repr_svg_()), (0, False, None))
        for call in dfa.draw, dfa.save_image, stream.save, lambda: stream.resume((0, 0, 0)):
            with self.assertRaisesRegex(kmpdfa.Error, "pieces layout") as raised:
                call()
            self.assertEqual(raised.exception.code, "unsupported_layout")


class Names(unittest.TestCase):
    def test_names_are_read_back_and_drawn(self):
        plain = kmpdfa.compile(["да", "нет"], unicode_case=True)
        dfa = plain.named(iter(["yes", ""]))
        self.assertEqual([dfa.name(0), dfa.name(-1), plain.name(0)], ["yes", "", ""])
        self.assertIn('#0 "yes"', dfa.draw().to_table())
        self.assertIn('#1 "нет"', dfa.draw().to_table())
        self.assertEqual(json.loads(dfa.draw().to_json())["patterns"][0]["name"], "yes")

    def test_bad_arguments(self):
        dfa = kmpdfa.compile(["a", "b"])
        self.assertRaisesRegex(IndexError, "index 2", dfa.name, 2)
        self.assertRaisesRegex(kmpdfa.Error, "names is 1", dfa.named, ["x"])
        self.assertRaisesRegex(kmpdfa.Error, "more names", dfa.named, itertools.repeat("x"))
        self.assertRaisesRegex(TypeError, "one str", dfa.named, "xy")
        self.assertRaisesRegex(TypeError, "not bytes", dfa.named, ["x", b"y"])
        self.assertRaisesRegex(TypeError, "not bytes", dfa.at_word_edges, b"'")
        self.assertRaisesRegex(kmpdfa.Error, "UTF-8", dfa.at_word_edges, "\udc80")


class Errors(unittest.TestCase):
    def test_the_library_refuses_by_code(self):
        dfa = kmpdfa.compile("a")
        image = dfa.save_image()
        for code, words, call in [
            ("empty_pattern", "empty", lambda: kmpdfa.compile(["a", ""])),
            ("empty_set", "pattern", lambda: kmpdfa.compile([])),
            ("pattern_too_long", "limit", lambda: kmpdfa.compile(itertools.repeat("a" * 9999))),
            ("table_too_large", "limit", lambda: kmpdfa.compile("abc", max_table_bytes=1)),
            ("unsupported_layout", "", lambda: kmpdfa.compile(Pattern.any(), layout="failure")),
            ("not_an_image", "image", lambda: kmpdfa.load_image(b"x" * 99)),
            ("image_truncated", "image", lambda: kmpdfa.load_image(image[:-1])),
            ("invalid_argument", "or 'merge', not 'all'", lambda: dfa.count("a", "all")),
            ("invalid_argument", "cannot be replaced", lambda: dfa.replace("a", "b", "yes")),
            ("invalid_argument", "hex", lambda: Pattern.hex("4é")),
            ("invalid_argument", "alignment", lambda: dfa.aligned(0)),
            ("invalid_argument", "whole.words", kmpdfa.compile("a", whole_words=True).save_image),
            ("invalid_argument", "states", lambda: dfa.draw(states=range(5, 9))),
        ]:
            with self.subTest(code, words=words):
                with self.assertRaisesRegex(ValueError, words) as caught:
                    call()
                self.assertEqual({error.code for error in pickled(caught.exception)}, {code})

    def test_wrong_types_are_named(self):
        dfa = kmpdfa.compile("a")
        for words, call in [
            ("a pattern must be .*, not int", lambda: kmpdfa.compile(7)),
            ("a pattern must be .*, not NoneType", lambda: kmpdfa.compile(["a", None])),
            ("the text must be .*, not list", lambda: dfa.find(["a"])),
            ("must be str as the text is, not bytes", lambda: dfa.replace("b", b"")),
            ("a replacement must be .*, not NoneType", lambda: dfa.replace("a", lambda m: None)),
            ("an alignment counts bytes", lambda: dfa.aligned(2).count("a")),
            ("an image must be bytes-like", lambda: kmpdfa.load_image("a.kdfa")),
            ("must be bytes-like", lambda: dfa.splitter().feed("a")),
        ]:
            self.assertRaisesRegex(TypeError, words, call)

    def test_a_callers_exception_passes_through(self):
        self.assertRaises(ZeroDivisionError, kmpdfa.compile, (1 / 0 for _ in "a"))
        self.assertRaises(ZeroDivisionError, kmpdfa.compile("a").replace, "a", lambda m: 1 / 0)


class Pictures(unittest.TestCase):
    def test_jupyter_gets_a_node_for_each_state(self):
        dfa = kmpdfa.compile(["he", "she"])
        for shown in dfa, dfa.draw(view="failure", trace="ushers"):
            titles = ElementTree.fromstring(shown._repr_svg_()).iterfind(".//{*}title")
            self.assertLessEqual(set(map(str, range(dfa.state_count))), {t.text for t in titles})

    def test_what_cannot_be_shown_falls_back_on_the_repr(self):
        self.assertIsNone(kmpdfa.compile("a" * 99)._repr_svg_())
        self.assertIsNone(kmpdfa.compile("a", whole_words=True)._repr_svg_())
        dfa = kmpdfa.compile("a")
        with mock.patch.dict(os.environ, PATH=str(Path(__file__).parent)):
            self.assertIsNone(dfa._repr_svg_())
            self.assertRaisesRegex(RuntimeError, "Graphviz", dfa.draw().to_svg)
        self.assertEqual(repr(dfa), "<kmpdfa.Automaton: 1 pattern, 2 states, dense layout>")

    def test_the_other_forms(self):
        dfa = kmpdfa.compile("abcdef")
        self.assertEqual(len(json.loads(dfa.draw(states=range(2, 5)).to_json())["states"]), 3)
        self.assertIn("my name", dfa.draw(names=["my name"]).to_dot())
        self.assertIn("да", kmpdfa.compile("да", unicode_case=True).draw().to_dot())
        self.assertIn("</html>", dfa.draw().to_html())
        self.assertRegex(dfa.draw().to_html(), '"in_hex": ?false')
        self.assertRegex(dfa.draw().to_html(in_hex=True), '"in_hex": ?true')
        self.assertNotEqual(dfa.draw().to_table(), dfa.draw(view="failure").to_table())
        self.assertIn('"abc"', kmpdfa.compile("abc").draw(view="outline").to_table())
