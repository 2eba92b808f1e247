"""Pictures as Graphviz's own `dot` reports them, and a naive automaton to hold them against."""

import dataclasses
import itertools
import json
import math
import re
import subprocess

from support import ToolTest

BYTE = r"\\x[0-9A-F]{2}|\\[tnr\\']|'[ ,-]'|[^ ,\\'-]"
NAMED = {r"\t": 9, r"\n": 10, r"\r": 13}


def byte_of(spelled):
    if spelled.startswith(r"\x"):
        return int(spelled[2:], 16)
    return NAMED.get(spelled) or ord(spelled[1] if len(spelled) > 1 else spelled)


def bytes_of(label):
    """The bytes that a label such as `A, a` or `\\x00-@` or `not M` names."""
    if wildcard := re.fullmatch(r"any|not (.+)|\\x\?(.)(?: but (.+))?", label):
        values = range(int(wildcard[2], 16), 256, 16) if wildcard[2] else range(256)
        exceptions = wildcard[1] or wildcard[3]
        return sorted(set(values).difference(bytes_of(exceptions) if exceptions else []))
    values = []
    for part in label.split(", "):
        low, high = re.fullmatch(f"({BYTE})(?:-({BYTE}))?", part).groups()
        values += range(byte_of(low), byte_of(high or low) + 1)
    return values


def as_arguments(patterns):
    return ["--hex", *(f"--pattern={pattern.hex()}" for pattern in patterns)]


class Oracle:
    """The automaton by its definition. A state is the prefix that it stands for."""

    def __init__(self, patterns, ignore_case=False):
        self.fold = bytes.lower if ignore_case else bytes
        self.patterns = [self.fold(pattern) for pattern in patterns]
        self.states = {p[:size] for p in self.patterns for size in range(len(p) + 1)}

    def state_after(self, text):
        suffixes = (self.fold(text[start:]) for start in range(len(text) + 1))
        return next(suffix for suffix in suffixes if suffix in self.states)

    def next(self, state, byte):
        return self.state_after(state + bytes([byte]))

    def failure(self, state):
        return self.state_after(state[1:])

    def accepts(self, state):
        return any(state.endswith(pattern) for pattern in self.patterns)


@dataclasses.dataclass
class Text:
    """One painted line of text, and the box that its ink may fill."""

    text: str
    left: float
    right: float
    bottom: float
    top: float

    def holds(self, point):
        return self.left < point[0] < self.right and self.bottom < point[1] < self.top

    def overlaps(self, other):
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top


def texts_of(item):
    texts = []
    for operation in item.get("_ldraw_", []):
        if operation["op"] == "F":
            size = operation["size"]
        elif operation["op"] == "T":
            (x, baseline), width = operation["pt"], operation["width"]
            left = x - width * {"l": 0, "c": 0.5, "r": 1}[operation["align"]]
            box = (left, left + width, baseline - 0.2 * size, baseline + 0.75 * size)
            texts.append(Text(operation["text"], *box))
    return texts


def points_along(edge):
    """Points of an edge's curve, at most some three points apart."""
    (controls,) = [operation["points"] for operation in edge["_draw_"] if operation["op"] == "b"]
    points = []
    for start in range(0, len(controls) - 1, 3):
        piece = controls[start : start + 4]
        steps = 2 + int(math.dist(piece[0], piece[3]) / 2)
        for step in range(steps + 1):
            t = step / steps
            weights = ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3)
            points.append([sum(w * c for w, c in zip(weights, axis)) for axis in zip(*piece)])
    return points


class Picture:
    """`nodes` are by id, `states` by number, and `edges` between states by their two ends."""

    def __init__(self, graph):
        self.graph = graph
        self.nodes = {node["name"]: node for node in graph["objects"]}
        self.states = {int(name): node for name, node in self.nodes.items() if name.isdigit()}
        names = {node["_gvid"]: node["name"] for node in graph["objects"]}
        self.ends = [(names[edge["tail"]], names[edge["head"]]) for edge in graph["edges"]]
        self.edges = {
            (int(tail), int(head)): edge
            for (tail, head), edge in zip(self.ends, graph["edges"])
            if tail != "start" and head.isdigit()
        }
        self.title = texts_of(graph)[0].text
        self.legend = " ".join(text.text for text in texts_of(self.nodes["legend"]))

    def label(self, ends):
        return "".join(text.text for text in texts_of(self.edges[ends]))

    def names(self, state):
        return [text.text for text in texts_of(self.states[state])[1:]]

    def circle(self, state):
        """The centre and the outer radius."""
        rings = [op["rect"] for op in self.states[state]["_draw_"] if op["op"] in "eE"]
        return rings[0][:2], max(ring[2] for ring in rings)

    def flaws(self):
        """Whatever would make the picture hard to read, or make it mislead."""
        texts = texts_of(self.graph)
        for item in self.graph["objects"] + self.graph["edges"]:
            texts += texts_of(item)
        flaws = [
            f"{a.text} overlaps {b.text}"
            for a, b in itertools.combinations(texts, 2)
            if a.overlaps(b)
        ]

        curves = {ends: points_along(edge) for ends, edge in self.edges.items()}
        circles = {state: self.circle(state) for state in self.states}
        for ends, curve in curves.items():
            low, high = min(y for _, y in curve), max(y for _, y in curve)
            for text in texts:
                if text.bottom < high and low < text.top and any(map(text.holds, curve)):
                    flaws.append(f"{ends} crosses {text.text}")
            for state, (centre, radius) in circles.items():
                if any(math.dist(point, centre) < radius - 1 for point in curve):
                    flaws.append(f"{ends} crosses state {state}")
            if not self._is_connected(ends, curves):
                flaws.append(f"{ends} is loose")
        return flaws

    def _is_connected(self, ends, curves):
        """An edge meets both of its states, or else a curve that does so for it."""

        def meets(side, point, slack):
            centre, radius = self.circle(ends[side])
            others = (c for e, c in curves.items() if e != ends and e[side] == ends[side])
            return math.dist(point, centre) < radius + slack or any(
                math.dist(point, other) < 2 for curve in others for other in curve
            )

        arrow = 10 if "_hdraw_" in self.edges[ends] else 0
        return meets(0, curves[ends][0], 1) and meets(1, curves[ends][-1], arrow)


class DrawingTest(ToolTest):
    tool = "dot"

    def graphviz(self, graph, output_format):
        """What `dot` makes of the graph, which it must take without a word."""
        command = ["dot", "-T" + output_format]
        result = subprocess.run(command, input=graph, capture_output=True, check=False)
        self.assertEqual((result.returncode, result.stderr), (0, b""))
        return result.stdout.decode()

    def pictures(self, runs):
        """A picture for each list of arguments, from one run of `dot`."""
        graphs = b"".join(self.output(*arguments) for arguments in runs)
        graphs.decode("utf-8", errors="strict")
        reports = re.split(r"(?m)^(?=\{)", self.graphviz(graphs, "json"))[1:]
        self.assertEqual(len(reports), len(runs))
        return [Picture(json.loads(report)) for report in reports]

    def picture(self, *arguments):
        return self.pictures([arguments])[0]
