#!/usr/bin/env python3
"""Prints src/builder/class_patterns/case_ranges.inc, from Unicode's CaseFolding.txt.

Characters that fold alike are joined in a cycle, so that all cases of one are found from any.
"""

import argparse
from dataclasses import dataclass
from pathlib import Path

PAIRS = 0  # the step of a range in which each two neighbours lead to each other
RANGES_PER_LINE = 3


@dataclass
class CaseRange:
    first: int
    last: int
    step: int


def next_cases(lines: list[str]) -> dict[int, int]:
    """Each character's successor in its cycle, by the simple folding: the statuses C and S."""
    cycles: dict[int, list[int]] = {}
    for line in lines:
        fields = line.partition("#")[0].split("; ")
        if len(fields) > 2 and fields[1] in ("C", "S"):
            folded = int(fields[2], 16)
            cycles.setdefault(folded, [folded]).append(int(fields[0], 16))
    return {
        code: after for cycle in cycles.values() for code, after in zip(cycle, cycle[1:] + cycle)
    }


def case_ranges(next_case: dict[int, int]) -> list[CaseRange]:
    ranges: list[CaseRange] = []
    for code, after in sorted(next_case.items()):
        if ranges and code <= ranges[-1].last:
            continue
        is_pair = after == code + 1 and next_case[after] == code
        new = CaseRange(code, after, PAIRS) if is_pair else CaseRange(code, code, after - code)
        if ranges and (ranges[-1].last + 1, ranges[-1].step) == (code, new.step):
            ranges[-1].last = new.last
        else:
            ranges.append(new)
    return ranges


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", nargs="?", default="/usr/share/unicode/CaseFolding.txt")
    lines = Path(parser.parse_args().source).read_text(encoding="utf-8").splitlines()
    print(f"// Made by tools/case_ranges.py from {lines[0].strip('# ')}. Do not edit.")
    print(f"// The data is {lines[2].strip('# ')}, under https://www.unicode.org/license.txt.")
    cells = [f"{{{r.first:#x}, {r.last:#x}, {r.step}}}," for r in case_ranges(next_cases(lines))]
    for at in range(0, len(cells), RANGES_PER_LINE):
        print(" ".join(cells[at : at + RANGES_PER_LINE]))


if __name__ == "__main__":
    main()
