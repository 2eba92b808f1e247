"""What kmpdfa-find must print, by a search that shares nothing with the library."""


def occurrences(pattern, text):
    begin = text.find(pattern)
    while begin >= 0:
        yield begin
        begin = text.find(pattern, begin + 1)


def matches(patterns, text, overlap=True, ignore_case=False):
    """(begin, end, index) for each match: by end, then the longer pattern, then the lower index."""
    if ignore_case:
        patterns, text = [pattern.lower() for pattern in patterns], text.lower()
    ordered = sorted(
        (begin + len(pattern), begin, index)
        for index, pattern in enumerate(patterns)
        for begin in occurrences(pattern, text)
    )
    found = []
    for end, begin, index in ordered:
        if overlap or not found or begin >= found[-1][1]:
            found.append((begin, end, index))
    return found


def within(found, start, end):
    return [match for match in found if start <= match[0] < end]


def lines(patterns, found):
    """The output for patterns that need no escapes."""
    return b"".join(b"%d:%s\n" % (begin, patterns[index]) for begin, _, index in found)
