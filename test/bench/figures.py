"""What the report says: each figure, how the workloads give it, and its target."""

from collections.abc import Callable
from dataclasses import dataclass
from statistics import geometric_mean

from results import Workloads, chosen

# None if its workloads were not measured.
Measure = Callable[[Workloads], float | None]

PEERS = "memchr hyperscan memmem horspool boost-kmp textbook aho-corasick"


@dataclass
class Figure:
    work: str
    against: str
    measure: Measure
    at_least: float | None = None
    at_most: float | None = None
    in_manual: bool = True


def ratio(
    names: str,
    rivals: str,
    summary: Callable[[list[float]], float] = geometric_mean,
    subject: str = "kmpdfa",
) -> Measure:
    """The subject's speed over that of the fastest rival in each workload."""

    def measure(workloads: Workloads) -> float | None:
        ratios = [
            workload[subject] / best
            for workload in chosen(workloads, names).values()
            if subject in workload and (best := max(workload.get(r, 0) for r in rivals.split()))
        ]
        return summary(ratios) if ratios else None

    return measure


def quotient(above: str, below: str | None = None) -> Measure:
    """Our value in one workload, over that in another."""

    def measure(workloads: Workloads) -> float | None:
        if above not in workloads or (below and below not in workloads):
            return None
        return workloads[above]["kmpdfa"] / (workloads[below]["kmpdfa"] if below else 1)

    return measure


def share_of_allowance(workloads: Workloads) -> float | None:
    kept = [one for one in chosen(workloads, "kept/sets").values() if "hyperscan" in one]
    return max((one["kmpdfa"] / max(8, 3 * one["hyperscan"]) for one in kept), default=None)


def check(
    work: str, against: str, measure: Measure, at_least: float | None, at_most: float | None = None
) -> Figure:
    """A figure that only those who work on the library need."""
    return Figure(work, against, measure, at_least, at_most, in_manual=False)


PROSE = "real/(english|code)/(4|8|16|32)"
BREAKS = "hostile/(one-short|broken-text)/(64|250|1000)"
LISTS = "(words|tokens|signatures|chinese)"
FEW, MANY = "keys/tokens/100000", "keys/tokens/1000000"

ONE_PATTERN = [
    Figure("Prose and code, patterns of 4 to 32 bytes", "memchr", ratio(PROSE, "memchr"), 1.4),
    Figure("The same", "Hyperscan", ratio(PROSE, "hyperscan")),
    Figure("The same", "`memmem`", ratio(PROSE, "memmem")),
    Figure("DNA, patterns of 4 to 32 bytes", "memchr", ratio("real/genome/(4|8|16|32)", "memchr")),
    Figure("All real text, patterns of 2 to 256 bytes", "memchr", ratio("real", "memchr"), 3),
    Figure("The same", "Hyperscan", ratio("real", "hyperscan"), 3.5),
    Figure("The same, worst workload", "its best peer", ratio("real", PEERS, min), 1),
    Figure("Buffers of 16 to 1,500 bytes", "memchr", ratio("short", "memchr"), 1.5),
    Figure("The same, without DNA", "memchr", ratio("short/(?!genome)[a-z]+", "memchr")),
    Figure("The same, worst workload", "memchr", ratio("short", "memchr", min), 1),
    Figure("Such buffers with a match in each", "memchr", ratio("short-hit", "memchr"), 1.5),
    check("The same, worst workload", "memchr", ratio("short-hit", "memchr", min), 1),
    Figure("Streams in chunks of 1 byte to 64 KiB", "Hyperscan", ratio("stream", "hyperscan"), 2.5),
    check("The same, worst workload", "Hyperscan", ratio("stream", "hyperscan", min), 1),
    Figure("A stream fed 1 byte at a time", "the textbook", ratio("stream/.*/1", "textbook"), 0.7),
    Figure("A stream fed 16 bytes at a time", "the textbook", ratio("stream/.*/16", "textbook"), 2),
    Figure("Hostile text, slowest workload", "the textbook", ratio("hostile", "textbook", min), 4),
    check("Runs one byte short, worst workload", "memchr", ratio(BREAKS, "memchr", min), 0.5),
    Figure("256 MiB from main memory", "only loading it", ratio("memory", "limit"), 0.95),
    check("40 MB of English", "`memmem`", ratio("dictionary", "memmem"), 3),
    check("`Strategy::walk`", "the textbook", ratio("dictionary", "textbook", subject="walk"), 1),
    check("A `Splitter`", "`Stream::feed`", ratio("split", "feed"), 0.9),
    Figure("A signature with wildcards", "Hyperscan", ratio("wildcards", "hyperscan"), 1.5),
    Figure("A Russian word in any case", "Hyperscan", ratio("unicode-case", "hyperscan"), 1.5),
    Figure("Compiling one pattern", "Hyperscan", ratio("compile", "hyperscan"), 50),
]

SETS = [
    Figure("Sets of 8 to 100,000 patterns", "Hyperscan", ratio(f"sets/{LISTS}", "hyperscan"), 1.6),
    Figure("The same", "aho-corasick", ratio(f"sets/{LISTS}", "aho-corasick")),
    Figure("Sets of DNA", "Hyperscan", ratio("sets/dna", "hyperscan")),
    Figure("All sets, worst workload", "its best peer", ratio("sets", PEERS, min), 0.9),
    Figure(
        "Sets on streams of 1,500-byte chunks",
        "Hyperscan",
        ratio(f"set-stream/{LISTS}", "hyperscan"),
        1.5,
    ),
    Figure(
        "Sets in buffers of 32 to 400 bytes",
        "Hyperscan",
        ratio(f"set-short/{LISTS}", "hyperscan"),
        1.2,
    ),
    Figure("The same, worst workload", "Hyperscan", ratio("set-short", "hyperscan", min), 0.8),
    Figure(
        "Hostile sets, slowest workload", "`Strategy::walk`", ratio("set-hostile", "walk", min), 1
    ),
    Figure("Compiling 10,000 patterns or more", "Hyperscan", ratio("compile-set", "hyperscan"), 10),
    check("A set's memory, at worst", "8 MiB, or 3× Hyperscan's", share_of_allowance, None, 1),
    check("A million keys, peak memory", "1 MiB", quotient(f"peak/{MANY}"), None, 1024),
    check("The same, memory kept", "100,000", quotient(f"kept/{MANY}", f"kept/{FEW}"), None, 11),
    check("The same, time", "100,000", quotient(f"compile-{FEW}", f"compile-{MANY}"), None, 15),
]

PIECES, KEYS = "signatures/pieces", "any-case/keys"

COLLECTIONS = [
    Figure("100 to 5,000 signatures with wildcards", "Hyperscan", ratio(PIECES, "hyperscan"), 1),
    Figure("The same, worst workload", "Hyperscan", ratio(PIECES, "hyperscan", min), 0.5),
    Figure("12 signatures, in a table", "Hyperscan", ratio("signatures/table", "hyperscan"), 0.8),
    Figure("Compiling 1,000 signatures", "Hyperscan", ratio("compile-signatures", "hyperscan"), 20),
    check("10,000 signatures, memory", "1 MiB", quotient("kept/signatures/alone/10000"), None, 8),
    Figure("A million keys and `zürich` in any case", "`ignore_case`", ratio(KEYS, "ascii"), 0.7),
    check("The same, memory", "`ignore_case`", ratio(f"kept/{KEYS}", "ascii"), None, 1.5),
    check(
        "200,000 Russian words, peak memory",
        "1 MiB",
        quotient("peak/any-case/russian/200000"),
        None,
        256,
    ),
]

RULES = [
    Figure(
        "Sets with `Overlap::longest`",
        "aho-corasick",
        ratio("rules", "aho-corasick", subject="longest"),
        2,
    ),
    *(
        check(f"The rule {rule}", "`Overlap::no`", ratio("rules", "no", subject=rule), 0.8)
        for rule in ("longest", "first", "merge")
    ),
    check("Whole words", "`Overlap::no`", ratio("rules", "no", subject="whole-words"), None),
    *(
        check(work, "whole words", ratio("rules", "whole-words", subject=subject), 0.9)
        for work, subject in (("Word edges", "word-edges"), ("Line anchors", "lines"))
    ),
    Figure("`find_prefix` on paths of 64 bytes", "Hyperscan", ratio("prefix", "hyperscan"), 2),
    check(
        "Nested sets ten times as long, worst workload",
        "the shorter",
        ratio("nested", "200-bytes", min, "2000-bytes"),
        1 / 1.5,
    ),
    check("`find_last`", "`find`", ratio("last", "find"), 0.8),
]

TOOLS = [
    Figure("`kmpdfa-find` on a file of 1 GiB", "ripgrep", ratio("find", "rg rg-no-mmap"), 2),
    Figure("The same, `-j 1`", "ripgrep", ratio("find", "rg rg-no-mmap", subject="one-thread")),
    Figure("`kmpdfa-find -rl` on 20,000 files", "ripgrep", ratio("find-tree", "rg"), 1),
    Figure(
        "`kmpdfa-find --lines -j 1`, 10,000 addresses and hashes in a web log",
        "the faster of GNU grep and ripgrep",
        ratio("lines/keys", "grep rg rg-no-mmap"),
        10,
    ),
    Figure("The same, one word", "ripgrep", ratio("lines/word", "rg rg-no-mmap"), 0.9),
]

FIGURES = ONE_PATTERN + SETS + COLLECTIONS + RULES + TOOLS
