"""Searches to try, and their answers by a naive search that shares nothing with the library."""

import dataclasses
import itertools

from boards import ROOT

LAYOUTS = ("dense", "classes", "failure")


@dataclasses.dataclass(frozen=True)
class Case:
    patterns: list[bytes]
    text: bytes
    ignore_case: bool = False
    starts: list[int] | None = None  # Of a lone pattern's matches, if they are known beforehand.

    def matches(self) -> list[tuple[int, int]]:
        """Each end of a match, with the pattern reported there: the longest, then the first."""
        if self.starts is not None:
            return [(0, start + len(self.patterns[0])) for start in self.starts]
        text, *patterns = (
            data.lower() if self.ignore_case else data for data in (self.text, *self.patterns)
        )
        ranked = sorted(enumerate(patterns), key=lambda pair: -len(pair[1]))
        found = []
        for end in range(len(text) + 1):
            ending = [index for index, pattern in ranked if text.endswith(pattern, 0, end)]
            found += [(index, end) for index in ending[:1]]
        return found


def held_by(layout: str, cases: list[Case]) -> list[Case]:
    return [case for case in cases if layout != "failure" or len(case.patterns) == 1]


def known_answers() -> list[Case]:
    cases = []
    for line in (ROOT / "test/support/cases.tsv").read_text().splitlines():
        if not line.startswith("#"):
            _, pattern, text, starts = (field.strip("-") for field in line.split("\t"))
            offsets = [int(start) for start in starts.split(",") if start]
            cases.append(Case([bytes.fromhex(pattern)], bytes.fromhex(text), starts=offsets))
    return cases


AT_REPLIES = Case(
    [b"OK\r\n", b"ERROR\r\n", b"+CME ERROR:", b"NO CARRIER", b"> "],
    b"AT\r\r\nOOK\r\n\r\nERRERROR\r\n+CME +CME ERROR: 10\r\n+CME ERROR\r\nNO NO CARRIER\r\n>> OK\r",
)

SETS_AND_FOLDING = [
    AT_REPLIES,
    Case([b"he", b"she", b"his", b"hers", b"she"], b"ushers, his and hers"),
    Case([b"Ok", b"\xc1["], b"ok OK oK \xe1[ \xc1{ \xc1[", ignore_case=True),
    Case([b"aZ@[\xc1"], b"Az@[\xc1 az`[\xc1 az@{\xc1 az@[\xe1 AAZ@[\xc1", ignore_case=True),
]

# States of 16 bits; then pattern indices of 16 bits.
LONG_PATTERN = Case([b"ab" * 140 + b"c"], b"ab" * 150 + b"cab")
MANY_PATTERNS = Case(
    [bytes(word) for word in itertools.product(b"abcdefg", repeat=3)][:270], b"abc fdd gg fcgfa"
)
