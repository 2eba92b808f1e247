"""Finds a site on both strands of a FASTA file whose sequence is wrapped."""

from collections.abc import Iterable, Iterator

import kmpdfa

COMPLEMENT = str.maketrans("ACGTURYKMBDHV", "TGCAAYRMKVHDB")  # S, W and N are their own


def find_sites(site: str, lines: Iterable[str]) -> Iterator[tuple[str, int, str]]:
    strands = [site, site.upper().translate(COMPLEMENT)[::-1]]
    stream = kmpdfa.compile(map(kmpdfa.Pattern.iupac, strands), ignore_case=True).stream()
    record = ""
    for line in lines:
        if line.startswith(">"):
            record = line[1:].strip()
            stream.reset()
        else:
            for match in stream.feed(line.strip()):
                yield record, match.begin, "+-"[match.pattern]


fasta = [">one\n", "CCAGAT\n", "AACCTT\n", ">two\n", "atctgtta\n", "tcagg\n"]  # or an open file
assert list(find_sites("WGATAR", fasta)) == [("one", 2, "+"), ("two", 5, "-")]
