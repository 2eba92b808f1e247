"""Races the Python module against pyahocorasick at listing matches, and prints a Markdown table.

Both are given the same str, and must agree on every match before they are timed.
"""

import gzip
import math
import os
import random
import re
import time
from collections.abc import Callable
from pathlib import Path

import ahocorasick  # type: ignore[import]
import kmpdfa

TEXT_CHARACTERS = 2_000_000
SHORT_CHARACTERS = 50
SHORT_TEXTS = 10_000
ROUNDS = 5


def seconds(*runs: Callable[[], object]) -> list[float]:
    """The best time of each, taken in turns. It includes freeing the result."""
    best = [math.inf] * len(runs)
    for _ in range(ROUNDS):
        for index, run in enumerate(runs):
            began = time.process_time()
            run()
            best[index] = min(best[index], time.process_time() - began)
    return best


def race(words: list[str], cases: list[tuple[str, list[str], float]]) -> None:
    ours, theirs = kmpdfa.compile(words), ahocorasick.Automaton()
    for index, word in enumerate(words):
        theirs.add_word(word, index)
    theirs.make_automaton()

    for label, texts, target in cases:

        def list_ours() -> None:
            for text in texts:
                ours.find_all(text)

        def list_theirs() -> None:
            for text in texts:
                list(theirs.iter(text))

        for text in texts:
            if [(m.end - 1, m.pattern) for m in ours.find_all(text)] != list(theirs.iter(text)):
                raise SystemExit(f"the matchers disagree on {len(words)} words in {label}")
        our_time, their_time = seconds(list_ours, list_theirs)
        ratio = their_time / our_time
        figure = f"{ratio:.1f}×" if ratio >= target else f"**{ratio:.2f}×**"
        matches = sum(map(ours.count, texts))
        print(f"| {len(words):,} | {label} | {matches:,} | {target:g}× | {figure} |", flush=True)


def main() -> None:
    draw = random.Random(os.environ.get("KMPDFA_BENCH_SEED", "1"))
    with gzip.open("/usr/share/dictd/gcide.dict.dz") as file:
        english = file.read().decode("ascii", "ignore")
    dictionary = Path("/usr/share/dict/american-english").read_text(encoding="utf-8")
    words = re.findall(r"^[A-Za-z]+$", dictionary, re.MULTILINE)

    def excerpt(size: int) -> str:
        begin = draw.randrange(len(english) - size)
        return english[begin : begin + size]

    text = excerpt(TEXT_CHARACTERS)
    short = [excerpt(SHORT_CHARACTERS) for _ in range(SHORT_TEXTS)]
    cases = [
        ("ASCII", [text], 3.0),
        ("with curly quotes", [text.replace("'", "’").replace('"', "”")], 3.0),
        ("50 characters", short, 1.0),
        ("50 characters, one not ASCII", ["é" + line[1:] for line in short], 1.0),
    ]
    print("| words | text | matches | target | against pyahocorasick |\n|--:|---|--:|--:|--:|")
    for count in 1_000, 60_000:
        race(draw.sample(words, count), cases)


if __name__ == "__main__":
    main()
