#!/usr/bin/env python3
"""Prints what a search for WINSTON costs on a Cortex-M0 at -Os, by each way and in each layout."""

import pathlib
import sys
import tempfile
from typing import NamedTuple

from boards import CORTEX_M0, TARGET, ToolFailed, ToolMissing, generate, run
from cases import LAYOUTS
from trials import elements

SOURCES = {"header": "header.c", "static.hpp": "static.cpp", "image": "image.c"}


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


def measure(way: str, layout: str, directory: pathlib.Path) -> Cost:
    for name in ("winston.h", "winston.kdfa"):
        generate(directory / name, "--layout", layout, "WINSTON")
    (directory / "winston.inc").write_text(elements((directory / "winston.kdfa").read_bytes()))
    search = CORTEX_M0.compile(TARGET / "cost" / SOURCES[way], directory, f"-DLAYOUT={layout}")

    # Linked, so that whatever it takes from libgcc is counted.
    alone = directory / "alone.o"
    run(CORTEX_M0.compiler, *CORTEX_M0.flags, "-nostdlib", "-r", search, "-lgcc", "-o", alone)
    flash, ram = CORTEX_M0.memory(alone)
    instructions = (count_instructions(search, 150) - count_instructions(search, 50)) / 100
    return Cost(way, layout, flash, ram, instructions)


def measure_all() -> list[Cost]:
    with tempfile.TemporaryDirectory() as name:
        return [measure(way, layout, pathlib.Path(name)) for way in SOURCES for layout in LAYOUTS]


def table(costs: list[Cost]) -> str:
    row = "| {:10} | {:7} | {:>11} | {:>9} | {:>19} |\n".format
    text = row("way", "layout", "flash bytes", "RAM bytes", "instructions a byte")
    text += row(10 * "-", 7 * "-", 10 * "-" + ":", 8 * "-" + ":", 18 * "-" + ":")
    return text + "".join(row(*cost[:-1], f"{cost.instructions:g}") for cost in costs)


if __name__ == "__main__":
    try:
        print(table(measure_all()), end="")
    except (ToolMissing, ToolFailed) as error:
        sys.exit(f"sizes.py: {error}")
