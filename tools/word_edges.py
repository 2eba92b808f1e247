#!/usr/bin/env python3
"""Prints src/select/word_edges.inc, from Unicode's DerivedGeneralCategory.txt.

A word character is `_`, a letter (L), a mark (M) that is no part of an emoji, or a decimal digit
(Nd). An edge is a code point that is one where the code point before it is not, or the reverse.
"""

import argparse
from pathlib import Path

SOURCE = "/usr/share/unicode/extracted/DerivedGeneralCategory.txt"
EDGES_PER_LINE = 11

# The selectors of text and emoji style, and the keycap. They are marks, but they end a symbol.
EMOJI_MARKS = (0xFE0E, 0xFE0F, 0x20E3)


def word_edges(lines: list[str]) -> list[int]:
    edges = {ord("_"), ord("_") + 1}
    for line in lines:
        codes, _, category = line.partition("#")[0].partition(";")
        if category.strip().startswith(("L", "M", "Nd")):
            bounds = [int(code, 16) for code in codes.split("..")]
            edges ^= {bounds[0], bounds[-1] + 1}  # where two ranges touch, there is no edge
    for code in EMOJI_MARKS:
        edges ^= {code, code + 1}
    return sorted(edges)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", nargs="?", default=SOURCE)
    lines = Path(parser.parse_args().source).read_text(encoding="utf-8").splitlines()
    print(f"// Made by tools/word_edges.py from {lines[0].strip('# ')}. Do not edit.")
    print(f"// The data is {lines[2].strip('# ')}, under https://www.unicode.org/license.txt.")
    cells = [f"{edge:#x}," for edge in word_edges(lines)]
    for at in range(0, len(cells), EDGES_PER_LINE):
        print(" ".join(cells[at : at + EDGES_PER_LINE]))


if __name__ == "__main__":
    main()
