#!/usr/bin/env python3
"""Prints what a search costs on a Cortex-M0 at -Os, by each way and in each layout."""

import pathlib
import sys
import tempfile
from typing import NamedTuple

import worst_case
from boards import CORTEX_M0, TARGET, ToolFailed, ToolMissing, run
from cases import EIGHT_REPLIES, HEADER_LAYOUTS, LAYOUTS, MODEM, Case
from trials import elements, generate_case, literals
from worst_case import with_libgcc

SOURCES = {
    "header": "header.c", "static.hpp": "static.cpp", "image": "image.c", "opted in": "image.c",
}
SUBJECTS = {"WINSTON": [b"WINSTON"], "Eight replies": EIGHT_REPLIES}


class Cost(NamedTuple):
    way: str
    layout: str
    flash: int
    code: int  # The flash that is not the table.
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
    alone = with_libgcc(search)
    flash, ram = CORTEX_M0.memory(alone)
    sections = map(str.split, run("arm-none-eabi-size", "-A", alone).splitlines())
    code = sum(int(row[1]) for row in sections if row and row[0].startswith(".text"))
    instructions = (count_instructions(search, 150) - count_instructions(search, 50)) / 100
    return Cost(way, layout, flash, code, ram, instructions)


def measure_all(patterns: list[bytes], ways: list[str]) -> list[Cost]:
    with tempfile.TemporaryDirectory() as name:
        directory = pathlib.Path(name)
        return [measure(patterns, way, layout, directory) for way in ways
                for layout in (HEADER_LAYOUTS if way == "header" else LAYOUTS)]


def table(costs: list[Cost]) -> str:
    row = "| {:10} | {:7} | {:>11} | {:>10} | {:>9} | {:>19} |\n".format
    text = row("way", "layout", "flash bytes", "of it code", "RAM bytes", "instructions a byte")
    text += row(10 * "-", 7 * "-", *(width * "-" + ":" for width in (10, 9, 8, 18)))
    return text + "".join(row(*cost[:-1], f"{cost.instructions:g}") for cost in costs)


def modem_table() -> str:
    row = "| {:15} | {:11} | {:>11} | {:>28} |\n".format
    text = row("replies match", "generator", "flash bytes", "most instructions for a byte")
    text += row(15 * "-", 11 * "-", 10 * "-" + ":", 27 * "-" + ":")
    with tempfile.TemporaryDirectory() as directory:
        for where, case in MODEM.items():
            for name, cost in worst_case.compare(case, pathlib.Path(directory)).items():
                text += row(where, name, cost.flash, cost.instructions)
    return text


if __name__ == "__main__":
    try:
        print(f"The modem's 60 replies, a byte at a time:\n\n{modem_table()}", flush=True)
        for subject, sought in SUBJECTS.items():
            print(f"{subject}:\n\n{table(measure_all(sought, list(SOURCES)))}", flush=True)
    except (ToolMissing, ToolFailed) as error:
        sys.exit(f"sizes.py: {error}")
