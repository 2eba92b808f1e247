#!/usr/bin/env python3
"""Writes the two tables of word characters in src/select, from Unicode's data files.

A table lists the code points at which a run of word characters begins, or after which one has ended.
"""

import argparse
from collections.abc import Callable
from pathlib import Path

PER_LINE = 11

# The selectors of text and emoji style, and the keycap. They are marks, but they end a symbol.
EMOJI_MARKS = {0xFE0E, 0xFE0F, 0x20E3}

# The scripts that are written without spaces, by their long names and their short ones.
UNSPACED = {"Han", "Hiragana", "Katakana", "Thai", "Lao", "Khmer", "Myanmar"}
UNSPACED_CODES = {"Hani", "Hira", "Kana", "Laoo", "Khmr", "Mymr", "Thai"}


def listed(path: Path, wanted: Callable[[str], bool]) -> set[int]:
    """The code points to which a file gives a wanted value."""
    codes: set[int] = set()
    for line in path.read_text(encoding="utf-8").splitlines():
        span, _, value = line.partition("#")[0].partition(";")
        if value and wanted(value.strip()):
            bounds = [int(code, 16) for code in span.split("..")]
            codes.update(range(bounds[0], bounds[-1] + 1))
    return codes


def of_whole_words(data: Path) -> set[int]:
    """`_`, letters, marks and decimal digits."""
    categories = data / "extracted/DerivedGeneralCategory.txt"
    return listed(categories, lambda name: name.startswith(("L", "M", "Nd"))) | {ord("_")}


def of_word_edges(data: Path) -> set[int]:
    """The \\w of UTS #18, without the characters that only scripts without spaces use."""
    categories = data / "extracted/DerivedGeneralCategory.txt"
    return (
        listed(data / "DerivedCoreProperties.txt", lambda name: name == "Alphabetic")
        | listed(categories, lambda name: name.startswith(("M", "Nd", "Pc")))
        | listed(data / "PropList.txt", lambda name: name == "Join_Control")
    ) - (
        listed(data / "Scripts.txt", lambda name: name in UNSPACED)
        | listed(data / "ScriptExtensions.txt", lambda names: set(names.split()) <= UNSPACED_CODES)
    )


def write(path: Path, codes: set[int], data: Path) -> None:
    source, _, owner = (data / "Scripts.txt").read_text(encoding="utf-8").splitlines()[:3]
    version = source.removeprefix("# Scripts-").removesuffix(".txt")
    bounds = [f"{bound:#x}," for bound in sorted(codes ^ {code + 1 for code in codes})]
    lines = [
        f"// Made by tools/word_characters.py from the data of Unicode {version}. Do not edit.",
        f"// The data is {owner.strip('# ')}, under https://www.unicode.org/license.txt.",
        *(" ".join(bounds[at : at + PER_LINE]) for at in range(0, len(bounds), PER_LINE)),
    ]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="?", type=Path, default=Path("/usr/share/unicode"))
    data = parser.parse_args().data
    folder = Path(__file__).parent.parent / "src/select"
    write(folder / "whole_word_characters.inc", of_whole_words(data) - EMOJI_MARKS, data)
    write(folder / "word_edge_characters.inc", of_word_edges(data) - EMOJI_MARKS, data)


if __name__ == "__main__":
    main()
