#!/usr/bin/env python3
"""Prints what a search costs on a Cortex-M0 at -Os, as the tables of docs/firmware.md."""

import pathlib
import sys
import tempfile
from typing import NamedTuple

import worst_case
from boards import CORTEX_M0, TARGET, ToolFailed, ToolMissing, run
from cases import EIGHT_REPLIES, HEADER_LAYOUTS, LAYOUTS, MODEM, Case
from trials import elements, generate_case, literals

SOURCES = {
    "header": "header.c", "static.hpp": "static.cpp", "image": "image.c", "opted in": "image.c",
}
SUBJECTS = {"`WINSTON`": [b"WINSTON"], "eight replies": EIGHT_REPLIES}


class Cost(NamedTuple):
    way: str
    layout: str
    flash: int
    ram: int
    instructions: float  # A byte.


def count_instructions(search: pathlib.Path, length: int) -> int:
    """From reset to the end of a scan of `length` bytes, by a trace of the emulator."""
    directory = search.parent
    sources = [search, TARGET / "cost/main.c"]
    program = CORTEX_M0.build(sources, directory, f"-DLENGTH={length}")
    has_old_flag = "-singlestep" in run(CORTEX_M0.emulator[0], "-help")
    one_at_a_time = ["-singlestep"] if has_old_flag else ["-accel", "tcg,one-insn-per-tb=on"]
    CORTEX_M0.execute(program, *one_at_a_time, "-d", "exec,nochain", "-D", directory / "trace")
    return (directory / "trace").read_text().count("Trace ")


def measure(patterns: list[bytes], way: str, layout: str, directory: pathlib.Path) -> Cost:
    made = directory / ("sought.h" if way == "header" else "sought.kdfa")
    generate_case(Case(patterns, b""), layout, made)
    if way != "header":
        (directory / "sought.inc").write_text(elements(made.read_bytes()))
    flags = [f"-DLAYOUT={layout}", f"-DPATTERNS={literals(patterns)}"]
    if len(patterns) > 1:
        flags.append("-DWITH_MATCH")
    if way == "opted in":
        form = "failure_set" if layout == "failure" and len(patterns) > 1 else layout
        flags += [f"-DKMPDFA_RT_LAYOUT=KMPDFA_RT_{form.upper()}", "-DKMPDFA_RT_CELL_BYTES=1"]
    search = CORTEX_M0.compile(TARGET / "cost" / SOURCES[way], directory, *flags)
    flash, ram = CORTEX_M0.memory(worst_case.with_libgcc(search))
    instructions = (count_instructions(search, 150) - count_instructions(search, 50)) / 100
    return Cost(way, layout, flash, ram, instructions)


def measure_all(patterns: list[bytes], ways: list[str]) -> list[Cost]:
    with tempfile.TemporaryDirectory() as name:
        directory = pathlib.Path(name)
        return [measure(patterns, way, layout, directory) for way in ways
                for layout in (HEADER_LAYOUTS if way == "header" else LAYOUTS)]


def scan_table() -> str:
    costs = [measure_all(patterns, list(SOURCES)) for patterns in SUBJECTS.values()]
    titles = "".join(f" {name}: flash bytes | instructions a byte |" for name in SUBJECTS)
    text = f"| way | layout | RAM bytes |{titles}\n|---|---|--:|{2 * len(SUBJECTS) * '--:|'}\n"
    for row in zip(*costs):
        figures = "".join(f" {cost.flash:,} | {cost.instructions:g} |" for cost in row)
        ram = max(cost.ram for cost in row)
        text += f"| {row[0].way} | `{row[0].layout}` | {ram} |{figures}\n"
    return text


def modem_table() -> str:
    text = "| replies match | table | flash bytes | most instructions for a byte |\n"
    text += "|---|---|--:|--:|\n"
    with tempfile.TemporaryDirectory() as directory:
        for where, case in MODEM.items():
            for name, cost in worst_case.compare(case, pathlib.Path(directory)).items():
                text += f"| {where} | {name} | {cost.flash:,} | {cost.instructions} |\n"
    return text


if __name__ == "__main__":
    try:
        print(f"The modem's 60 replies, a byte at a time:\n\n{modem_table()}", flush=True)
        print(f"A scan of a buffer:\n\n{scan_table()}")
    except (ToolMissing, ToolFailed) as error:
        sys.exit(f"sizes.py: {error}")
