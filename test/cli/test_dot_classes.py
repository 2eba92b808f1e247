"""Class patterns as pictures, tables and JSON."""

import itertools
import json
import random
import re
import textwrap

from drawing import DrawingTest, bytes_of

# A position's spelling, and the strings that it allows.
POSITIONS = {
    "41": [b"A"],
    "42": [b"B"],
    "(41|43)": [b"A", b"C"],
    "??": [bytes([byte]) for byte in range(256)],
    "4?": [bytes([byte]) for byte in range(0x40, 0x50)],
    "?1": [bytes([byte]) for byte in range(1, 256, 16)],
    "(41 42|43 41)": [b"AB", b"CA"],
}


class ClassOracle:
    """The automaton by its definition. A state is all that the input may be the beginning of: a set
    of (pattern, bytes matched, position, the bytes read of that position)."""

    def __init__(self, patterns):
        self.patterns = [[POSITIONS[spelling] for spelling in pattern] for pattern in patterns]

    def next(self, state, byte):
        begun = {(index, 0, 0, b"") for index in range(len(self.patterns))}
        going_on = set()
        for index, size, position, read in state | begun:
            read += bytes([byte])
            for strings in self.patterns[index][position : position + 1]:
                if read in strings:
                    going_on.add((index, size + 1, position + 1, b""))
                elif len(strings[0]) > 1 and any(string.startswith(read) for string in strings):
                    going_on.add((index, size + 1, position, read))
        return frozenset(going_on)

    def depth(self, state):
        return max((size for _, size, _, _ in state), default=0)

    def failure(self, state):
        return frozenset(each for each in state if each[1] < self.depth(state))

    def ending(self, state):
        return [index for index, _, position, _ in state if position == len(self.patterns[index])]


def random_cases(seed, count):
    generator = random.Random(seed)
    for _ in range(count):
        size = generator.choice([1, 1, 2])
        lengths = [generator.randint(1, 5 - size) for _ in range(size)]
        yield [generator.choices(list(POSITIONS), k=length) for length in lengths]


def as_arguments(patterns):
    return ["--hex", *("--pattern=" + " ".join(pattern) for pattern in patterns)]


class Graphs(DrawingTest):
    def json(self, *arguments):
        return json.loads(self.output(*arguments, "--format=json"))

    def test_json_equals_the_oracle(self):
        for patterns in random_cases(1, 15):
            with self.subTest(patterns=patterns):
                self.check(ClassOracle(patterns), self.json(*as_arguments(patterns), "--all-edges"))

    def check(self, oracle, graph):
        states = graph["states"]
        meanings = {0: frozenset()}
        for edge in sorted(graph["edges"], key=lambda edge: states[edge["from"]]["depth"]):
            self.assertEqual(bytes_of(edge["label"]), edge["bytes"])
            source = meanings[edge["from"]]
            (target,) = {oracle.next(source, byte) for byte in edge["bytes"]}
            self.assertEqual(meanings.setdefault(edge["to"], target), target)
            self.assertEqual(edge["kind"] == "match", oracle.depth(target) > oracle.depth(source))
        self.assertEqual(sum(len(edge["bytes"]) for edge in graph["edges"]), 256 * len(states))
        for state in states:
            meaning = meanings[state["id"]]
            self.assertEqual(state["depth"], oracle.depth(meaning))
            self.assertEqual(meanings[state["failure"]], oracle.failure(meaning))
            self.assertCountEqual(state["patterns"], oracle.ending(meaning))

    def test_pictures_have_every_edge_and_no_flaw(self):
        variants = [[], ["--view=failure"], ["--all-edges"], ["--states=1:3"]]
        cases = zip(random_cases(2, 20), itertools.cycle(variants))
        runs = [[*as_arguments(patterns), *flags] for patterns, flags in cases]
        runs += [["--iupac", "WGATAR"], ["--unicode-case", "рос", "--view=failure"]]
        for arguments, picture in zip(runs, self.pictures(runs)):
            with self.subTest(arguments=arguments):
                self.assertEqual(picture.flaws(), [])
                whole = [argument for argument in arguments if not argument.startswith("--states")]
                states = self.json(*whole)["states"]
                for edge in self.json(*arguments)["edges"]:
                    ends = edge["from"], edge["to"]
                    if edge["kind"] == "match":
                        self.assertEqual(picture.edges[ends]["style"], "bold")
                    if ends not in picture.edges:
                        self.assertLessEqual(states[edge["to"]]["depth"], 1)
                    elif edge["to"] != 0:
                        self.assertEqual(picture.label(ends), edge["label"])

    def test_labels(self):
        edges = self.json("--hex", "4D ?? ?D")["edges"]
        labels = {edge["label"] for edge in edges if edge["kind"] == "match"}
        self.assertEqual(labels, {"M", "not M", r"\x?D but M"})
        self.assertEqual(self.json("--hex", "??")["edges"][0]["label"], "any")
        self.assertEqual(self.json("--hex", "?D")["edges"][0]["label"], r"\x?D")

    def test_patterns_are_named_as_they_were_given(self):
        runs = {
            '"4D ?? 5?"': ["--hex", "4d??5?"],
            '"WGATAR", "ACGT"': ["--iupac", "-eWGATAR", "-eACGT"],
            '"中a in utf-16le"': ["-i", "--encoding=utf-16le", "中a"],
            '"Рос", ignoring case': ["--unicode-case", "Рос"],
        }
        self.assertEqual([picture.title for picture in self.pictures(runs.values())], list(runs))
        self.assertEqual(
            self.json("--iupac", "AR")["patterns"],
            [{"text": "AR", "hex": "4141", "classes": "41 (41|47)"}],
        )

    def test_a_long_name_in_hex_is_cut_between_bytes(self):
        choices = ["4D (30-39|41-46|61-66|70-79)", "(00|11|22|33|44|55|66|77|88)"]
        for start in "4D ??", "4D [5]", *choices:
            whole = start + " 90 91" * 12
            arguments = ["--hex", "-e", whole, "-e", "FF", "--trace=FF"]
            ways = [[], ["--view=outline"], ["--format=table", "--view=outline"], ["--format=html"]]
            text = self.output(*arguments[:-1], "--format=table").decode()
            text += "".join(self.output(*arguments, *way).decode() for way in ways)
            cuts = set(re.findall(r'"([(4][^"\\]*)\\?"…', text))
            self.assertGreaterEqual(len(cuts), 4)
            for cut in cuts:
                self.assertRegex(whole, f"^{re.escape(cut)}[ |]")

    def test_an_image_is_drawn_as_its_patterns_are(self):
        pattern = ["--hex", "4D ?? 5?"]
        self.output(*pattern, "-o", "a.kdfa", tool="gen")
        self.assertEqual(self.output("--table", "a.kdfa"), self.output(*pattern))


class Tables(DrawingTest):
    def assert_table(self, arguments, expected):
        table = self.output(*arguments, "--format=table").decode()
        self.assertEqual(table, textwrap.dedent(expected).lstrip("\n"))

    def test_a_line(self):
        self.assert_table(
            ["--hex", "41 (30-39) 41"],
            """
            state    0    1  2  3
            pattern  A  0-9  A
            0-9      0    2  0  2
            A        1    1  3  1
            other    0    0  0  0
            """,
        )

    def test_a_tree(self):
        self.assert_table(
            ["--hex", "41 ??"],
            """
            state  0  1  2  3
            A      1  3  1  3
            other  0  2  0  2

            state  depth  failure  shift  matches
                0      0
                1      1        0      1
                2      2        0      2  #0 "41 ??"
                3      2        1      1  #0 "41 ??"
            """,
        )
