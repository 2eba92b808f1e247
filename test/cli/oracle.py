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


def matches(patterns, text, rule="yes", ignore_case=False, words=False, align=1):
    """(begin, end, index) for each match under one of RULES, in the order of the output."""
    if ignore_case:
        patterns, text = [pattern.lower() for pattern in patterns], text.lower()
    every = [
        (begin, begin + len(pattern), index)
        for index, pattern in enumerate(patterns)
        for begin in occurrences(pattern, text)
        if begin % align == 0 and (not words or is_whole_word(text, begin, begin + len(pattern)))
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
