"""Reads the output of Google Benchmark and of hyperfine."""

import json
import re
from collections import defaultdict
from pathlib import Path

# By matcher: GB/s, or thousands of compilations a second, or searches a second of a folder.
# The workloads under kept/ and peak/ hold MiB.
Workload = dict[str, float]
Workloads = dict[str, Workload]

# Each race of kmpdfa-find: its file, its workload, and the work of one run in the workload's unit.
RACES = [
    ("find", "find/english", 2**30 / 1e9),
    ("find-tree", "find-tree/english", 1),
    ("lines-keys", "lines/keys", 0.2),
    ("lines-word", "lines/word", 0.2),
]


def read_workloads(path: Path) -> Workloads:
    """Each matcher's best round in each workload, by CPU time, and the memory of those for sets."""
    workloads: Workloads = defaultdict(dict)
    for run in json.loads(path.read_text())["benchmarks"]:
        if run.get("error_occurred"):
            continue
        name, matcher = run["name"].rsplit("/", 1)
        amount = run["jobs"] * 1e6 if name.startswith("compile") else run["bytes"]
        workloads[name][matcher] = max(workloads[name].get(matcher, 0), amount / run["cpu_time"])
        if "kept" in run and name.startswith(("sets/", "keys/", "signatures/", "any-case/")):
            for counter in ("kept", "peak"):
                workloads[f"{counter}/{name}"][matcher] = run[counter] / 2**20
    return dict(workloads)


def read_race(path: Path, amount: float) -> Workload:
    """Each command's best run, by the clock."""
    return {run["command"]: amount / run["min"] for run in json.loads(path.read_text())["results"]}


def read_seed(folder: Path) -> Workloads:
    """Whatever test/bench/run measured for one seed."""
    measured = folder / "workloads.json"
    workloads = read_workloads(measured) if measured.exists() else {}
    for name, workload, amount in RACES:
        if (path := folder / f"{name}.json").exists():
            workloads[workload] = read_race(path, amount)
    return workloads


def chosen(workloads: Workloads, names: str) -> Workloads:
    """The workloads whose names begin with whole parts that match a regular expression."""
    return {name: one for name, one in workloads.items() if re.match(f"({names})(/|$)", name)}
