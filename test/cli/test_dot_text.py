"""The formats of kmpdfa-dot that need no Graphviz: tables and JSON."""

import json
import random
import textwrap

from drawing import Oracle, as_arguments, bytes_of
from support import ToolTest


class Tables(ToolTest):
    tool = "dot"

    def assert_table(self, arguments, expected):
        table = self.output(*arguments, "--format=table").decode()
        self.assertEqual(table, textwrap.dedent(expected).lstrip("\n"))

    def test_transitions(self):
        self.assert_table(
            ["ABABAC"],
            """
            state    0  1  2  3  4  5  6
            pattern  A  B  A  B  A  C
            A        1  1  3  1  5  1  1
            B        0  2  0  4  0  4  0
            C        0  0  0  0  0  6  0
            other    0  0  0  0  0  0  0
            """,
        )

    def test_awkward_bytes_and_both_cases(self):
        self.assert_table(
            ["-i", "--escapes", r"a \0"],
            r"""
            state    0    1     2  3
            pattern  a  ' '  \x00
            \x00     0    0     3  0
            ' '      0    2     0  0
            A, a     1    1     1  1
            other    0    0     0  0
            """,
        )

    def test_no_row_for_other_bytes_if_there_are_none(self):
        table = self.output(*as_arguments([bytes(range(256))]), "--format=table")
        self.assertEqual(len(table.splitlines()), 2 + 256)

    def test_the_failure_function(self):
        self.assert_table(
            ["ABCDABD", "--view=failure"],
            """
            state           0  1  2  3  4  5  6  7
            pattern         A  B  C  D  A  B  D
            partial match   0  0  0  0  1  2  0
            next           -1  0  0  0  0  1  2
            border          0  0  0  0  0  1  2  0
            shift              1  2  3  4  4  4  7
            """,
        )

    def test_a_set(self):
        self.assert_table(
            ["-ehe", "-eshe"],
            """
            state  0  1  2  3  4  5
            e      0  4  0  5  0  0
            h      1  1  3  1  1  1
            s      2  2  2  2  2  2
            other  0  0  0  0  0  0

            state  prefix  failure  shift  matches
                0  ""
                1  "h"           0      1
                2  "s"           0      1
                3  "sh"          1      1
                4  "he"          0      2  #0 "he"
                5  "she"         4      1  #1 "she", #0 "he"
            """,
        )

    def test_steps(self):
        for view, shift in ("dfa", "  4"), ("failure", "3+1"):
            self.assert_table(
                ["aab", "--trace=aaabx", "--view", view],
                f"""
                offset  byte  state  shift  matches
                     0  a         1
                     1  a         2
                     2  a         2      1
                     3  b         3         [1,4)
                     4  x         0    {shift}
                """,
            )


class Json(ToolTest):
    tool = "dot"

    def json(self, *arguments):
        return json.loads(self.output(*arguments, "--format=json"))

    def test_everything_equals_the_oracle(self):
        generator = random.Random(1)
        for _ in range(30):
            alphabet = generator.choice([b"ab", b'"\\\0', b"a,-\xff"])
            count = generator.choice([1, 3])
            patterns = [
                bytes(generator.choices(alphabet, k=generator.randint(1, 6))) for _ in range(count)
            ]
            text = bytes(generator.choices(alphabet, k=40))
            with self.subTest(patterns=patterns, text=text):
                self.check(patterns, text)

    def check(self, patterns, text):
        graph = self.json(*as_arguments(patterns), "--all-edges", "--trace", text.hex())
        oracle = Oracle(patterns)
        self.assertEqual([bytes.fromhex(p["hex"]) for p in graph["patterns"]], patterns)
        self.assertEqual(graph["state_count"], len(oracle.states))

        rows = [[None] * 256 for _ in graph["states"]]
        prefixes = {0: b""}
        for edge in sorted(graph["edges"], key=lambda e: graph["states"][e["from"]]["depth"]):
            self.assertEqual(bytes_of(edge["label"]), edge["bytes"])
            for byte in edge["bytes"]:
                rows[edge["from"]][byte] = edge["to"]
            if edge["kind"] == "match":
                prefixes[edge["to"]] = prefixes[edge["from"]] + bytes(edge["bytes"])

        for state, row in zip(graph["states"], rows):
            prefix = prefixes[state["id"]]
            targets = [oracle.next(prefix, byte) for byte in range(256)]
            self.assertEqual([prefixes[target] for target in row], targets)
            self.assertEqual(prefixes[state["failure"]], oracle.failure(prefix))
            self.assertEqual(state["accepting"], oracle.accepts(prefix))
            ending = [index for index, p in enumerate(patterns) if prefix.endswith(p)]
            self.assertCountEqual(state["patterns"], ending)

        ends = range(len(text) + 1)
        walk = [oracle.state_after(text[:end]) for end in ends]
        self.assertEqual([prefixes[state] for state in graph["walk"]], walk)
        traced = {(edge["from"], edge["to"]) for edge in graph["edges"] if edge.get("traced")}
        self.assertEqual(traced, set(zip(graph["walk"], graph["walk"][1:])))
        matches = [
            {"begin": end - len(pattern), "end": end, "pattern": index}
            for end in ends
            for index, pattern in enumerate(patterns)
            if text[:end].endswith(pattern)
        ]
        self.assertCountEqual(graph["matches"], matches)

    def test_the_failure_view_of_a_window(self):
        graph = self.json("aab", "--view=failure", "--states=2:")
        self.assertEqual([state["id"] for state in graph["states"]], [2, 3])
        self.assertEqual(
            [(edge["from"], edge["to"], edge["kind"]) for edge in graph["edges"]],
            [(2, 1, "failure"), (2, 3, "match"), (3, 0, "failure")],
        )

    def test_the_trace_is_spelled_as_the_patterns_are(self):
        for arguments, walk in [
            (["\\n", "--trace", "\\n"], [0, 1, 2]),
            (["--escapes", "\\n", "--trace", "\\n"], [0, 1]),
            (["0a", "--trace", "0a 0b", "--hex"], [0, 1, 0]),
            (["--encoding=utf-16be", "a", "--trace", "a"], [0, 1, 2]),
            (["-e", "--hex", "--trace", "--"], [0, 1, 2]),
        ]:
            self.assertEqual(self.json(*arguments)["walk"], walk, arguments)
