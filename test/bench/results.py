"""Reads the output of Google Benchmark and of hyperfine as speeds."""

import json
from collections import defaultdict
from pathlib import Path

# A matcher's speed, in GB/s or, for compiling, in thousands of patterns a second.
Cell = dict[str, float]
Cells = dict[str, Cell]


def read_cells(path: Path) -> Cells:
    """Each matcher's best round in each cell, by CPU time."""
    cells: Cells = defaultdict(dict)
    for run in json.loads(path.read_text())["benchmarks"]:
        name, matcher = run["name"].rsplit("/", 1)
        amount = run["jobs"] * 1e6 if name.startswith("compile") else run["bytes"]
        cells[name][matcher] = max(cells[name].get(matcher, 0), amount / run["cpu_time"])
    return dict(cells)


def read_find(path: Path) -> Cells:
    """Each command's best run over 1 GiB, by the clock."""
    runs = json.loads(path.read_text())["results"]
    return {"find/english/1GiB": {run["command"]: 2**30 / 1e9 / run["min"] for run in runs}}


def suite(cells: Cells, name: str) -> Cells:
    return {key: cell for key, cell in cells.items() if key.startswith(name + "/")}
