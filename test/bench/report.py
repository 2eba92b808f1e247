"""Prints the benchmark's results as Markdown: every cell, and then every target."""

import argparse
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from chart import draw
from results import Cells, read_cells, read_find, suite

PEERS = ("memchr", "hyperscan", "memmem", "horspool", "boost-kmp", "textbook")


@dataclass
class Target:
    suite: str
    label: str
    rivals: tuple[str, ...]  # in each cell, the fastest of them counts
    ratio: float
    summary: Callable[[list[float]], float] = geometric_mean
    subject: str = "kmpdfa"

    def row(self, cells: Cells) -> list[str]:
        ratios = [
            cell[self.subject] / max(cell.get(rival, 0) for rival in self.rivals)
            for cell in suite(cells, self.suite).values()
            if self.subject in cell and any(rival in cell for rival in self.rivals)
        ]
        if not ratios:
            return [self.suite, self.label, "not measured", f"{self.ratio:g}×", ""]
        result = self.summary(ratios)
        verdict = "met" if result >= self.ratio else "**missed**"
        return [self.suite, self.label, f"{result:.2f}×", f"{self.ratio:g}×", verdict]


TARGETS = [
    Target("real", "memchr", ("memchr",), 3),
    Target("real", "Hyperscan", ("hyperscan",), 3.5),
    Target("real", "the best peer, worst cell", PEERS, 0.9, min),
    Target("real", "memchr, with `KMPDFA_ISA=avx2`", ("memchr",), 2, subject="kmpdfa-avx2"),
    Target("dictionary", "memmem", ("memmem",), 3),
    Target("dictionary", "the textbook, by `Strategy::walk`", ("textbook",), 1, subject="walk"),
    Target("hostile", "the textbook, worst cell", ("textbook",), 3, min),
    Target("stream", "Hyperscan", ("hyperscan",), 2.5),
    Target("stream", "Hyperscan, worst cell", ("hyperscan",), 1, min),
    Target("short", "memchr", ("memchr",), 1.5),
    Target("short-hit", "memchr", ("memchr",), 1.5),
    Target("memory", "only loading the bytes", ("limit",), 0.8),
    Target("small-sets", "Hyperscan", ("hyperscan",), 1),
    Target("large-sets", "`Strategy::walk`", ("walk",), 2),
    Target("split", "`Stream::feed`", ("feed",), 0.9),
    Target("compile", "Hyperscan", ("hyperscan",), 50),
    Target("compile-set", "Hyperscan", ("hyperscan",), 10),
    Target("find", "ripgrep", ("rg", "rg-no-mmap"), 2),
]


def print_table(header: list[str], rows: list[list[str]]) -> None:
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(row) + " |")
    print()


def print_cells(name: str, cells: Cells) -> None:
    matchers = list(dict.fromkeys(matcher for cell in cells.values() for matcher in cell))
    unit = "1000/s" if name.startswith("compile") else "GB/s"
    rows = [
        [key.split("/", 1)[1], *(f"{cell[m]:.3g}" if m in cell else "" for m in matchers)]
        for key, cell in cells.items()
    ]
    print_table([f"{name}, {unit}", *matchers], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cells", type=Path, help="the JSON of kmpdfa-bench")
    parser.add_argument("--find", type=Path, help="the JSON of hyperfine")
    parser.add_argument("--chart", type=Path, help="an SVG to draw the real and hostile suites in")
    arguments = parser.parse_args()
    cells = read_cells(arguments.cells) if arguments.cells else {}
    cells |= read_find(arguments.find) if arguments.find else {}

    for name in dict.fromkeys(key.split("/")[0] for key in cells):
        print_cells(name, suite(cells, name))
    print_table(["suite", "against", "ratio", "target", ""], [t.row(cells) for t in TARGETS])
    if arguments.chart and suite(cells, "real") and suite(cells, "hostile"):
        arguments.chart.write_text(draw(cells))
        print(f"The chart is in {arguments.chart}.")


if __name__ == "__main__":
    main()
