"""Reads the output of Google Benchmark and of hyperfine."""

import json
import re
from collections import defaultdict
from pathlib import Path

# By matcher: GB/s, or thousands of compilations a second, or searches a second of a folder.
# The cells under kept/ and peak/ hold MiB.
Cell = dict[str, float]
Cells = dict[str, Cell]

# Each race of kmpdfa-find: its file, its cell, and the work of one run in the cell's unit.
RACES = [
    ("find", "find/english", 2**30 / 1e9),
    ("find-tree", "find-tree/english", 1),
    ("lines-keys", "lines/keys", 0.2),
    ("lines-word", "lines/word", 0.2),
]


def read_cells(path: Path) -> Cells:
    """Each matcher's best round in each cell, by CPU time, and the memory of those for sets."""
    cells: Cells = defaultdict(dict)
    for run in json.loads(path.read_text())["benchmarks"]:
        if run.get("error_occurred"):
            continue
        name, matcher = run["name"].rsplit("/", 1)
        amount = run["jobs"] * 1e6 if name.startswith("compile") else run["bytes"]
        cells[name][matcher] = max(cells[name].get(matcher, 0), amount / run["cpu_time"])
        if "kept" in run and name.startswith(("sets/", "keys/", "signatures/", "any-case/")):
            for counter in ("kept", "peak"):
                cells[f"{counter}/{name}"][matcher] = run[counter] / 2**20
    return dict(cells)


def read_race(path: Path, amount: float) -> Cell:
    """Each command's best run, by the clock."""
    return {run["command"]: amount / run["min"] for run in json.loads(path.read_text())["results"]}


def read_seed(folder: Path) -> Cells:
    """Whatever test/bench/run measured for one seed."""
    cells = read_cells(folder / "cells.json") if (folder / "cells.json").exists() else {}
    for name, cell, amount in RACES:
        if (path := folder / f"{name}.json").exists():
            cells[cell] = read_race(path, amount)
    return cells


def chosen(cells: Cells, names: str) -> Cells:
    """The cells whose names begin with whole parts that match a regular expression."""
    return {name: cell for name, cell in cells.items() if re.match(f"({names})(/|$)", name)}
