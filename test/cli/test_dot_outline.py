"""The outline, as read back from the real `dot`, and as JSON and a table."""

import itertools
import json
import random
import re
import textwrap

from drawing import DrawingTest, Oracle, as_arguments, bytes_of, texts_of
from test_dot_classes import as_arguments as class_arguments
from test_dot_classes import random_cases as random_class_cases

OUTLINE = "--view=outline"
A4 = 595, 842
PDF_MARGINS = 72

# The replies of a modem's driver.
REPLIES = r"""
    OK\r|CONNECT|SEND OK\r|>|ERROR\r|BUSY\r|NO CARRIER\r|NO ANSWER\r|NO DIALTONE\r|ABORTED\r
    +CMS ERROR:|+CME ERROR:|SEND FAIL\r|POWERED DOWN\r|PSM POWER DOWN\r|NORMAL POWER DOWN\r|RDY\r
    APP RDY\r|RING\r|+CREG:|+CREG: 0|+CREG: 1|+CREG: 5|+CGREG:|+CEREG:|+QIND: "csq"|+QIND: SMS DONE
    +QIOPEN:|+QIURC: "recv"|+QIURC: "closed"|+QIURC: "pdpdeact"|+QIURC: "dnsgip"|+QIURC: "incoming"
    +QSIMSTAT:|+CPIN: READY|+CPIN: NOT READY|+CPIN: SIM PIN|+CPIN: SIM PUK|+CRSM:|+QCCID:|+QCFG:
    +QCSQ:|+QIACT:|+QIRD:|+QPSMS:|+CSQ:|+COPS:|+CCLK:|+CPSMS:|+CEDRXS:|+CGPADDR:|+CGATT:|+CFUN:
    +CMTI:|+CTZV:|+QMTSTAT:|+QMTRECV:|+QMTOPEN:|+QMTCONN:|+QSSLURC:
"""


def positions_of(label):
    """The bytes that a label such as `"MZ" [any]×2` allows at each offset."""
    positions = []
    for text, choice, count in re.findall(r'"((?:\\.|[^"])+)"|\[(.+?)\](?:×(\d+))?(?= |$)', label):
        literal = text.encode().decode("unicode_escape").encode("latin-1")
        positions += [bytes_of(choice)] * int(count or 1) if choice else [[b] for b in literal]
    return positions


def runs_of(picture):
    """Each edge as the numbers in its two boxes, and its label."""
    return [
        (int(tail), int(texts_of(picture.nodes[head])[0].text), texts_of(edge)[0].text)
        for (tail, head), edge in zip(picture.ends, picture.graph["edges"])
    ]


def names_of(picture):
    nodes = picture.nodes.items()
    return {int(id[6:]): texts_of(node)[0].text for id, node in nodes if id.startswith("names_")}


def collisions(picture):
    """The texts that overlap, and those that a line runs through."""
    items = [picture.graph, *picture.graph["objects"], *picture.graph["edges"]]
    texts = [text for item in items for text in texts_of(item)]
    found = [(a.text, b.text) for a, b in itertools.combinations(texts, 2) if a.overlaps(b)]
    curves = [op["points"] for e in picture.graph["edges"] for op in e["_draw_"] if op["op"] == "b"]
    for start, end in (pair for curve in curves for pair in zip(curve, curve[1:])):
        (left, right), (bottom, top) = (sorted(axis) for axis in zip(start, end))
        found += [
            text.text
            for text in texts
            if text.left < right and left < text.right and text.bottom < top and bottom < text.top
        ]
    return found


class Runs(DrawingTest):
    def json(self, *arguments):
        return json.loads(self.output(*arguments, "--format=json"))

    def labels(self, *arguments):
        return [edge["label"] for edge in self.json(*arguments, OUTLINE)["edges"]]

    def test_sets_equal_the_oracle(self):
        generator = random.Random(1)
        cases = [
            [
                bytes(generator.choices(b'ab"\xff', [4, 2, 1, 1], k=generator.randint(1, 7)))
                for _ in range(generator.choice([1, 3, 6]))
            ]
            for _ in range(20)
        ]
        pictures = self.pictures([[*as_arguments(patterns), OUTLINE] for patterns in cases])
        for patterns, picture in zip(cases, pictures):
            with self.subTest(patterns=patterns):
                oracle = Oracle(patterns)
                prefixes = {0: b""}
                for tail, head, label in sorted(runs_of(picture), key=self.left_to_right(picture)):
                    prefixes[head] = prefixes[tail] + bytes(b for (b,) in positions_of(label))
                parents = [state[:-1] for state in oracle.states if state]
                stops = [s for s in oracle.states if oracle.accepts(s) or parents.count(s) != 1]
                self.assertCountEqual(prefixes.values(), {b"", *stops})
                for state, node in picture.states.items():
                    self.assertEqual(float(node["penwidth"]) > 1, oracle.accepts(prefixes[state]))
                self.assertEqual(collisions(picture), [])

    def left_to_right(self, picture):
        return lambda run: float(picture.states[run[0]]["pos"].split(",")[0])

    def test_the_runs_of_class_patterns_are_their_matching_edges(self):
        cases = [class_arguments(patterns) for patterns in random_class_cases(3, 12)]
        for arguments, picture in zip(cases, self.pictures([[*c, OUTLINE] for c in cases])):
            with self.subTest(arguments=arguments):
                edges = [e for e in self.json(*arguments)["edges"] if e["kind"] == "match"]
                left = {(edge["from"], tuple(edge["bytes"])): edge["to"] for edge in edges}
                for state, head, label in runs_of(picture):
                    for position in positions_of(label):
                        state = left.pop((state, tuple(position)))
                    self.assertEqual(state, head)
                self.assertEqual((left, collisions(picture)), ({}, []))
                self.assertEqual("repeat_1" in picture.nodes, "repeats a state" in picture.legend)

    def test_labels(self):
        self.assertEqual(self.labels("ABABAC"), ['"ABABAC"'])
        self.assertEqual(self.labels("-i", "-eHello", "-eHelp"), ['"Hel"', '"lo"', '"p"'])
        self.assertEqual(self.labels("--hex", "4D 0D (30-39) (30-39)"), [r'"M\r" [0-9]×2'])

    def test_no_fork_cuts_a_character(self):
        labels = self.labels("-e北京", "-e北亭", "-e南京")
        self.assertEqual(labels, ['"北"', '"京"', '"亭"', '"南京"'])
        self.assertEqual(self.labels("--unicode-case", "ро1"), ['[Р, р] [О, о] "1"'])

    def test_a_trace_marks_whole_and_partial_runs(self):
        picture = self.picture("-eabc", "-eabde", "-exy", "--trace=abd", OUTLINE)
        looks = {
            picture.label(ends): (edge["color"].startswith("#"), float(edge["penwidth"]) > 1)
            for ends, edge in picture.edges.items()
        }
        whole, part, none = (True, True), (True, False), (False, False)
        self.assertEqual(looks, {'"ab"': whole, '"de"': part, '"c"': none, '"xy"': none})
        self.assertIn("only a part", picture.legend)
        self.assertEqual(collisions(picture), [])

    def test_a_window(self):
        picture = self.picture("abcdefgh", "--states=2:4", OUTLINE)
        self.assertEqual(runs_of(picture), [(2, 5, '"cde"')])
        self.assertIn("Pale states lie outside", picture.legend)

    def test_a_pale_state_that_accepts_has_a_bold_border_too(self):
        picture = self.picture("abc", "--states=0:2", OUTLINE)
        self.assertGreater(float(picture.nodes["3"]["penwidth"]), 1)

    def test_the_table(self):
        expected = """\
            from  to  reads  matches
               0   8  "OK"   #0 "OK"
               0   3  "ER"
               3  10  "ROR"  #1 "ERROR"
               3   9  "ASE"  #2 "ERASE"
            """
        table = self.output("-eOK", "-eERROR", "-eERASE", OUTLINE, "--format=table").decode()
        self.assertEqual(table, textwrap.dedent(expected))


class Sizes(DrawingTest):
    def test_sixty_replies_fit_an_a4_page_with_names_and_without(self):
        replies = re.split(r"\||\n +", REPLIES.strip())
        names = [re.sub(r"\\r|\W+", " ", r).strip().replace(" ", "_") or "PROMPT" for r in replies]
        self.assertEqual(len(set(names)), 60)
        path = self.write("replies.txt", "".join(f"{n}\t{r}\n" for n, r in zip(names, replies)))
        picture = self.picture("--escapes", "--columns=name,pattern", "-f", path, OUTLINE)

        self.assertCountEqual([line.split(",")[0] for line in names_of(picture).values()], names)
        self.assert_fits_a4(picture)
        self.assert_fits_a4(self.picture("--escapes", "--columns=-,pattern", "-f", path, OUTLINE))

    def assert_fits_a4(self, picture):
        self.assertEqual(collisions(picture), [])
        pad = 2 * 72 * float(picture.graph["pad"])
        for side, most in zip(picture.graph["bb"].split(",")[2:], A4):
            self.assertLessEqual(float(side) + pad + PDF_MARGINS, most)
        items = picture.graph["objects"] + picture.graph["edges"]
        self.assertGreaterEqual(min(float(item["fontsize"]) for item in items), 8)

    def test_the_limit_counts_only_the_accepting_states_of_literals(self):
        svg = self.output("ab" * 400, OUTLINE, "--format=svg").decode()
        self.assertIn("… (800 bytes)", svg)
        literals = ["-eabc", "-exyz", OUTLINE, "--format=svg"]
        self.assert_refused([*literals, "--max-states=1"], "2 accepting states", "--max-states 2")
        self.assertIn(b"<svg", self.output(*literals, "--max-states=2"))
        # These have one accepting state, and many forks.
        classes = ["--hex", "41 ?? ?? ?? 42 43 44 45", OUTLINE, "--format=svg"]
        self.assert_refused([*classes, "--max-states=5"], " states are over")

    def test_what_an_outline_cannot_show_is_refused(self):
        self.assert_refused(["a", OUTLINE, "--all-edges"], "matching edges alone")
        self.assert_refused(["a", OUTLINE, "--format=html"], "cannot show an outline")
