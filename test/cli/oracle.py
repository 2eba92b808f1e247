"""What kmpdfa-find must print, by a search that shares nothing with the library."""

import unicodedata

# Each rule for overlaps, and the arguments that ask for it.
RULES = {
    "yes": [],
    "no": ["--no-overlap"],
    "longest": ["--longest"],
    "first": ["--first"],
    "merge": ["--merge"],
}

PREFERENCE = {
    "yes": lambda begin, end, index: (end, begin, index),
    "no": lambda begin, end, index: (end, begin, index),
    "longest": lambda begin, end, index: (begin, -end, index),
    "first": lambda begin, end, index: (begin, index),
    "merge": lambda begin, end, index: (begin, -end, index),
}


def occurrences(pattern, text):
    begin = text.find(pattern)
    while begin >= 0:
        yield begin
        begin = text.find(pattern, begin + 1)


def is_word_character(encoded):
    try:
        character = encoded.decode()
    except UnicodeDecodeError:
        return False
    if len(character) != 1 or character in "\ufe0e\ufe0f\u20e3":
        return False
    category = unicodedata.category(character)
    return character == "_" or category[0] in "LM" or category == "Nd"


def is_whole_word(text, begin, end):
    before = [text[max(begin - length, 0) : begin] for length in range(1, 5)]
    after = [text[end : end + length] for length in range(1, 5)]
    return not any(map(is_word_character, before + after))


def is_edge_character(encoded, extra):
    """A word character of --word-edges, among the scripts that the tests use."""
    character = encoded.decode(errors="replace")
    if len(character) == 1 and character in extra:
        return True
    unspaced = ("CJK", "HIRAGANA", "KATAKANA", "THAI")
    return is_word_character(encoded) and not unicodedata.name(character).startswith(unspaced)


def is_inside_word(text, at, extra):
    before = [text[max(at - length, 0) : at] for length in range(1, 5)]
    after = [text[at : at + length] for length in range(1, 5)]
    return all(any(is_edge_character(one, extra) for one in side) for side in (before, after))


def is_at_word_edges(text, begin, end, extra=""):
    return not is_inside_word(text, begin, extra) and not is_inside_word(text, end, extra)


def is_at_line_start(text, begin, _):
    return begin == 0 or text[begin - 1] == ord("\n")


def is_at_line_end(text, _, end):
    return end == len(text) or text.startswith((b"\n", b"\r\n"), end)


# The flags on where a match may stand, and the test that each makes of (text, begin, end).
PLACES = {
    "-w": is_whole_word,
    "--word-edges": is_at_word_edges,
    "--word-chars='’": lambda *match: is_at_word_edges(*match, extra="'’"),
    "--line-start": is_at_line_start,
    "--line-end": is_at_line_end,
    "-x": lambda *match: is_at_line_start(*match) and is_at_line_end(*match),
}


def matches(patterns, text, rule="yes", ignore_case=False, words=False, align=1, places=()):
    """(begin, end, index) for each match under one of RULES, in the order of the output."""
    tests = [PLACES[flag] for flag in places] + [is_whole_word] * words
    if ignore_case:
        patterns, text = [pattern.lower() for pattern in patterns], text.lower()
    every = [
        (begin, begin + len(pattern), index)
        for index, pattern in enumerate(patterns)
        for begin in occurrences(pattern, text)
        if begin % align == 0 and all(test(text, begin, begin + len(pattern)) for test in tests)
    ]
    return chosen(every, rule)


def chosen(every, rule):
    """The matches that `rule` makes of these occurrences."""
    found = []
    for begin, end, index in sorted(every, key=lambda match: PREFERENCE[rule](*match)):
        if rule == "yes" or not found or begin >= found[-1][1]:
            found.append((begin, end, index))
        elif rule == "merge":
            found[-1] = (found[-1][0], max(found[-1][1], end), found[-1][2])
    return found


def replaced(text, found, replacement):
    for begin, end, _ in reversed(found):
        text = text[:begin] + replacement + text[end:]
    return text


def within(found, start, end):
    return [match for match in found if start <= match[0] < end]


def lines(patterns, found):
    """The output for patterns that need no escapes."""
    return b"".join(b"%d:%s\n" % (begin, patterns[index]) for begin, _, index in found)
