"""The slow and obvious search that the module is held to. It shares no code with the library."""

import unicodedata

Span = tuple[int, int, int]
RULES = ("yes", "no", "longest", "first", "merge")
EMOJI_MARKS = "\ufe0e\ufe0f\u20e3"


def is_word(characters: str) -> bool:
    return any(
        c == "_" or unicodedata.category(c).startswith(("L", "M", "Nd"))
        for c in characters
        if c not in EMOJI_MARKS
    )


def occurrences(patterns: list[str], text: str, whole_words: bool = False) -> list[Span]:
    """In characters, and in the order of the rule `yes`."""
    found = []
    for index, pattern in enumerate(patterns):
        begin = -1
        while (begin := text.find(pattern, begin + 1)) >= 0:
            end = begin + len(pattern)
            if not (whole_words and is_word(text[max(begin - 1, 0) : begin] + text[end : end + 1])):
                found.append((begin, end, index))
    return sorted(found, key=lambda span: (span[1], span[0], span[2]))


def is_edge_word(character: str, extra: str) -> bool:
    """For the tests' alphabets, in which Han is the one script without spaces."""
    return character in extra or (is_word(character) and not "\u4e00" <= character <= "\u9fff")


def may_stand(text: str, span: Span, method: str, extra: str = "") -> bool:
    """The test that the automaton's method of that name adds."""
    begin, end, _ = span
    if method == "at_line_start":
        return begin == 0 or text[begin - 1] == "\n"
    if method == "at_line_end":
        return end == len(text) or text.startswith(("\n", "\r\n"), end)
    if method == "only_whole_words":
        return not is_word(text[max(begin - 1, 0) : begin] + text[end : end + 1])
    return not any(
        0 < at < len(text) and all(is_edge_word(c, extra) for c in text[at - 1 : at + 1])
        for at in (begin, end)
    )


def select(found: list[Span], rule: str) -> list[Span]:
    if rule == "yes":
        return found
    if rule == "first":
        found = sorted(found, key=lambda span: (span[0], span[2]))
    elif rule != "no":
        found = sorted(found, key=lambda span: (span[0], -span[1], span[2]))
    chosen: list[Span] = []
    for begin, end, index in found:
        if not chosen or begin >= chosen[-1][1]:
            chosen.append((begin, end, index))
        elif rule == "merge":
            chosen[-1] = (chosen[-1][0], max(chosen[-1][1], end), chosen[-1][2])
    return chosen


def replaced(text: str, spans: list[Span]) -> str:
    """With `<index>` for each span."""
    for begin, end, index in reversed(spans):
        text = f"{text[:begin]}<{index}>{text[end:]}"
    return text


def utf8(text: str) -> bytes:
    return text.encode("utf-8", "surrogatepass")


def in_bytes(text: str, spans: list[Span]) -> list[Span]:
    offsets = [0]
    for character in text:
        offsets.append(offsets[-1] + len(utf8(character)))
    return [(offsets[begin], offsets[end], index) for begin, end, index in spans]
