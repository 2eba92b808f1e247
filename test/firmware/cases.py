"""Searches to try, and their answers by a naive search that shares nothing with the library."""

import dataclasses
import itertools
import random
import re

from boards import EXAMPLE, ROOT

LAYOUTS = ("dense", "classes", "failure")
HEADER_LAYOUTS = ("dense", "classes", "packed", "failure")
CONSTANT_TIME_LAYOUTS = ("dense", "classes", "packed")  # These hold wildcards, and lines.


@dataclasses.dataclass(frozen=True)
class Case:
    patterns: list[bytes]
    text: bytes
    ignore_case: bool = False
    starts: list[int] | None = None  # Of a lone pattern's matches, if they are known beforehand.

    def in_hex(self) -> list[str]:
        return [pattern.hex() for pattern in self.patterns]

    def flags(self) -> list[str]:
        return ["--ignore-case"] if self.ignore_case else []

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


class WildCase(Case):
    """Its patterns are hex, with a space between bytes and ? for any digit."""

    def in_hex(self) -> list[str]:
        return [pattern.decode() for pattern in self.patterns]

    def matches(self) -> list[tuple[int, int]]:
        ranked = sorted(enumerate(self.in_hex()), key=lambda pair: -len(pair[1]))
        found = []
        for end in range(len(self.text) + 1):
            text = self.text[:end].hex(" ").upper()
            ending = [i for i, wild in ranked if re.search(wild.replace("?", ".") + "$", text)]
            found += [(index, end) for index in ending[:1]]
        return found


@dataclasses.dataclass(frozen=True)
class LineCase(Case):
    """Its patterns count only at a line's start. In them, ? stands for any byte."""

    longest: bool = False

    def in_hex(self) -> list[str]:
        return [pattern.hex(" ").replace("3f", "??") for pattern in self.patterns]

    def flags(self) -> list[str]:
        return [*super().flags(), "--line-start"] + (["--longest"] if self.longest else [])

    def agreeing(self, begin: int, end: int) -> list[int]:
        """The patterns that agree with this text as far as both go: the longest, then the first."""
        given = self.text[begin:end], *self.patterns
        text, *patterns = (data.lower() if self.ignore_case else data for data in given)
        ranked = sorted(enumerate(patterns), key=lambda pair: -len(pair[1]))
        return [index for index, pattern in ranked
                if all(sought in (byte, ord("?")) for sought, byte in zip(pattern, text))]

    def reports(self) -> list[tuple[int, int, int]]:
        """Each pattern that is reported, the bytes read by then, and how many lie past its end."""
        found: dict[int, tuple[int, int, int]] = {}
        for line in re.finditer(rb"[^\n]*\n?", self.text):
            begin = line.start()
            for end in range(begin + 1, (line.end() if self.longest else len(self.text)) + 1):
                pasts = {i: end - begin - len(self.patterns[i]) for i in self.agreeing(begin, end)}
                if not self.longest:
                    for index in (index for index, past in pasts.items() if past == 0):
                        found.setdefault(end, (index, end, 0))
                    if min(pasts.values(), default=0) >= 0:
                        break
                elif min(pasts.values(), default=0) >= 0 or self.text[end - 1] == ord("\n"):
                    whole = [(index, end, past) for index, past in pasts.items() if past >= 0]
                    found.update({end: report for report in whole[:1]})
                    break
        return [found[end] for end in sorted(found)]

    def matches(self) -> list[tuple[int, int]]:
        return [(pattern, end) for pattern, end, _ in self.reports()]


def random_line_case(rng: random.Random, longest: bool) -> LineCase:
    alphabet = rng.choice([b"ab", b"aAb", b"ab?", b"a\x00\xff"])
    inside = alphabet if longest else alphabet + b"\n"
    patterns = [bytes(rng.choices(inside, k=rng.randint(0, 4)) + rng.choices(alphabet + b"\n"))
                for _ in range(rng.choice([1, 3, 8]))]
    pieces = (rng.choice(patterns)[: rng.randint(0, 6)] + rng.choice([b"\n", b"\n", b"a", b""])
              for _ in range(40))
    text = bytes(rng.choice(b"ab\n") if byte == ord("?") else byte for byte in b"".join(pieces))
    return LineCase(patterns, text, ignore_case=rng.random() < 0.3, longest=longest)


def random_case(rng: random.Random) -> Case:
    alphabet = rng.choice([b"ab", b"abc", b"aAbB", b"\x00\x80\xff", b"@`aZz[{"])

    def word(least: int, most: int) -> bytes:
        return bytes(rng.choices(alphabet, k=rng.randint(least, most)))

    patterns = [word(1, 7) for _ in range(rng.choice([1, 1, 2, 6]))]
    pieces = (word(0, 2) + rng.choice(patterns)[: rng.randint(1, 9)] for _ in range(30))
    return Case(patterns, b"".join(pieces), ignore_case=rng.random() < 0.3)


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

EIGHT_REPLIES = [b"OK\r\n", b"ERROR\r\n", b"+CME ERROR:", b"+CMS ERROR:", b"NO CARRIER\r\n",
                 b"BUSY\r\n", b"RING\r\n", b"CONNECT"]

MODEM_REPLIES = [line.split(b"\t")[1].replace(rb"\r", b"\r")
                 for line in (EXAMPLE / "replies.txt").read_bytes().splitlines()]
MODEM_TEXT = b"\n".join([*MODEM_REPLIES, b"A BOOK\r", b"+CREG: 2\r", b"+CREG: ", b"+CRE+CSQ:", b""])
MODEM = {
    "anywhere": Case(MODEM_REPLIES, MODEM_TEXT),
    "`--line-start`": LineCase(MODEM_REPLIES, MODEM_TEXT),
    "`--longest` too": LineCase(MODEM_REPLIES, MODEM_TEXT, longest=True),
}

# A frame of a mark, a kind, any two bytes and a tail. The first is cut short, and the last has a
# false start. In the set, what else ends with the third pattern depends on the text.
PACKETS = bytes.fromhex("7E11 00 7E12 7E7E 0D0A 7E21 0000 0D0A 7E 7E1F 0D0A 0D0A 0A")
FRAMED_PACKET = WildCase([b"7E 1? ?? ?? 0D 0A"], PACKETS)
WILD_SET = WildCase([b"7E 1? ?? ?? 0D 0A", b"0D 0A", b"?? ?? 0A", b"7E ??"], PACKETS)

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
