"""The examples of docs/python.md, which check their results."""

import io

import kmpdfa
from kmpdfa import Match, Pattern


def first() -> None:
    dfa = kmpdfa.compile(["new york", "new york city"], ignore_case=True)  # or one pattern
    [match] = dfa.find_all("à New York City", overlap="longest")
    assert (match.begin, match.end) == (2, 15)
    assert dfa.patterns[match.pattern] == "new york city"


def replacing() -> None:
    names = {"москва": "Moscow", "köln": "Cologne"}
    dfa = kmpdfa.compile(names, unicode_case=True, whole_words=True)
    assert dfa.replace("KÖLN, Kölner, Москва", names) == "Cologne, Kölner, Moscow"
    assert kmpdfa.compile(["abc", "cde"]).replace(b"1 abcde 2", b"***", "merge") == b"1 *** 2"


def many() -> None:
    dfa = kmpdfa.compile(["cat", "dog"])
    found = dfa.find_many(["a cat", None, "dog à cat"], threads=2)
    assert list(zip(*found)) == [(0, 2, 5, 0), (2, 0, 3, 1), (2, 6, 9, 0)]
    assert dfa.count_many(["a cat", None, "dog à cat"]) == [1, 0, 2]


def streaming() -> None:
    stream = kmpdfa.compile(["new", "new york"]).stream("longest")
    assert stream.feed("à new yo") == []
    assert stream.feed("rk, new") == [Match(2, 10, 1)]
    assert stream.finish() == [Match(12, 15, 0)]


def splitting() -> None:
    source, sink = io.BytesIO(b"key=hunter2;"), io.BytesIO()
    splitter = kmpdfa.compile("hunter2").splitter("merge")
    while True:
        chunk = source.read(65536)
        for piece in splitter.feed(chunk) if chunk else splitter.finish():
            sink.write(b"***" if isinstance(piece, Match) else piece)
        if not chunk:
            break
    assert sink.getvalue() == b"key=***;"


def classes() -> None:
    version = "v" + Pattern.range(ord("0"), ord("9")) + Pattern.one_of([".", "_"])
    dfa = kmpdfa.compile([Pattern.hex("4D 5A ?? 00"), Pattern.iupac("WGATAR"), version])
    assert [m.pattern for m in dfa.find_all(b"MZ\x90\0 TGATAG v2.")] == [0, 1, 2]


def edges() -> None:
    dfa = kmpdfa.compile(["苹果", "cat"]).named(["fruit", "animal"]).at_word_edges()
    found = dfa.find_all("用cat看苹果，不是catalog")
    assert [(m.begin, dfa.name(m.pattern)) for m in found] == [(1, "animal"), (5, "fruit")]


def drawing() -> None:
    drawing = kmpdfa.compile("ababac").draw(view="failure", trace="abababac")
    assert "digraph" in drawing.to_dot()


for example in first, replacing, many, edges, streaming, splitting, classes, drawing:
    example()
