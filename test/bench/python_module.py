"""Races the Python module against pyahocorasick at listing matches, and prints Markdown tables.

Both are given the same str, and must agree on every match before they are timed. With the argument
`many`, only find_many is raced.
"""

import gzip
import math
import os
import random
import re
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ahocorasick  # type: ignore[import]
import kmpdfa

TEXT_CHARACTERS = 2_000_000
SHORT_CHARACTERS = 50
SHORT_TEXTS = 10_000
DOCUMENT_CHARACTERS = 100
DOCUMENTS = 200_000
DOCUMENT_WORDS = 20_000
ROUNDS = 5


def seconds(*runs: Callable[[], object], clock: Callable[[], float]) -> list[float]:
    """The best time of each, taken in turns. It includes freeing the result."""
    best = [math.inf] * len(runs)
    for _ in range(ROUNDS):
        for index, run in enumerate(runs):
            began = clock()
            run()
            best[index] = min(best[index], clock() - began)
    return best


def compile_theirs(words: list[str]) -> Any:
    theirs = ahocorasick.Automaton()
    for index, word in enumerate(words):
        theirs.add_word(word, index)
    theirs.make_automaton()
    return theirs


def against(target: float, ratio: float) -> str:
    """The cells of a target and of a figure, which is bold if it misses."""
    return f"{target:g}× | " + (f"{ratio:.1f}×" if ratio >= target else f"**{ratio:.2f}×**")


def race(words: list[str], cases: list[tuple[str, list[str], float]]) -> None:
    ours, theirs = kmpdfa.compile(words), compile_theirs(words)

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
        our_time, their_time = seconds(list_ours, list_theirs, clock=time.process_time)
        figures = against(target, their_time / our_time)
        matches = sum(map(ours.count, texts))
        print(f"| {len(words):,} | {label} | {matches:,} | {figures} |", flush=True)


def race_many(label: str, words: list[str], texts: list[str]) -> None:
    """By the time that passes, since threads save none of the CPU's. So it needs two idle cores."""
    ours, theirs = kmpdfa.compile(words), compile_theirs(words)
    expected = [
        (index, last + 1 - len(words[word]), last + 1, word)
        for index, text in enumerate(texts)
        for last, word in theirs.iter(text)
    ]
    matches = len(expected) / len(texts)
    if any(list(zip(*ours.find_many(texts, threads=count))) != expected for count in (1, 2)):
        raise SystemExit(f"the matchers disagree on many documents, with {label}")
    del expected

    def list_theirs() -> None:
        for text in texts:
            list(theirs.iter(text))

    def list_ours() -> None:
        for text in texts:
            ours.find_all(text)

    their_time, looped, one, two = seconds(
        list_theirs,
        list_ours,
        lambda: ours.find_many(texts),
        lambda: ours.find_many(texts, threads=2),
        clock=time.perf_counter,
    )
    loop = f"{their_time / looped:.1f}×"
    figures = f"{loop} | {against(5, their_time / one)} | {against(1.6, one / two)}"
    print(f"| {label} | {matches:.1f} | {one / len(texts) * 1e9:.0f} | {figures} |", flush=True)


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
    lists = [draw.sample(words, count) for count in (1_000, 60_000)]
    if sys.argv[1:] != ["many"]:
        print("| words | text | matches | target | against pyahocorasick |\n|--:|---|--:|--:|--:|")
        for chosen in lists:
            race(chosen, cases)
        print()
    documents = [excerpt(DOCUMENT_CHARACTERS) for _ in range(DOCUMENTS)]
    print(
        f"| {DOCUMENT_WORDS:,} words | matches a document | ns a document "
        "| a loop over find_all against pyahocorasick "
        "| target | find_many against pyahocorasick | target | two threads against one |"
    )
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    long_words = [word for word in words if len(word) >= 4]
    for label, source in ("any length", words), ("4 letters or more", long_words):
        race_many(label, draw.sample(source, DOCUMENT_WORDS), documents)


if __name__ == "__main__":
    main()
