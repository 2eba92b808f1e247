"""Finds one pattern, or very many at once, in time linear in the text.

>>> dfa = compile(["new york", "new york city"], ignore_case=True)
>>> dfa.find_all("à New York City", overlap="longest")
[Match(begin=2, end=15, pattern=1)]

Offsets count characters in a str, and bytes in anything else.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, Union

from . import _native
from ._drawing import Drawing
from ._native import Error, Match, Pattern, Splitter, Stream
from ._types import Buffer, Layout, Overlap, Strategy, Text, View

__all__ = [
    "Automaton",
    "Buffer",
    "Drawing",
    "Error",
    "Layout",
    "Match",
    "Overlap",
    "Pattern",
    "Splitter",
    "Strategy",
    "Stream",
    "Text",
    "View",
    "compile",
    "load_image",
]
__version__ = _native.version

_Kept = Union[str, bytes, Pattern]

# The codes of the struct module for numbers that are wider than a byte.
_NUMBERS = frozenset("hHiIlLqQnNefd")

# A picture that nobody asked for must be quick to draw, and small enough to read.
_MOST_STATES_SHOWN = 64


class Automaton(_native.Searcher):
    """Compiled patterns, from compile() or load_image(). It never changes; threads may share it."""

    def __init__(
        self, source: _native.Searcher, patterns: tuple[_Kept, ...] | None, options: dict[str, Any]
    ) -> None:
        super().__init__(source)
        self._patterns = patterns
        self._options = options

    @property
    def patterns(self) -> tuple[_Kept, ...]:
        """The patterns as they were given, which Match.pattern indexes. An image's have no str."""
        if self._patterns is None:
            self._patterns = tuple(_native.patterns_of(self))
        return self._patterns

    def aligned(self, alignment: int) -> Automaton:
        """This automaton, finding only what begins at a multiple of `alignment` bytes."""
        return Automaton(_native.aligned(self, alignment), self._patterns, self._options)

    def draw(
        self,
        *,
        view: View = "dfa",
        all_edges: bool = False,
        trace: Text | None = None,
        states: range | None = None,
        names: Iterable[str] = (),
    ) -> Drawing:
        """The automaton, or some of its `states`, with the walk over the text `trace`."""
        if not names and self._options.get("unicode_case"):  # or they would be called by their hex
            texts = [pattern for pattern in self.patterns if isinstance(pattern, str)]
            names = texts if len(texts) == self.pattern_count else ()
        return Drawing(self, view, all_edges, trace, states, names)

    def _repr_svg_(self) -> str | None:
        """Jupyter shows this, or where it is None, the repr."""
        try:
            return self.draw().to_svg() if self.state_count <= _MOST_STATES_SHOWN else None
        except (Error, RuntimeError):
            return None

    def __repr__(self) -> str:
        patterns = "1 pattern" if self.pattern_count == 1 else f"{self.pattern_count} patterns"
        return f"<kmpdfa.Automaton: {patterns}, {self.state_count} states, {self.layout} layout>"

    def __reduce__(self) -> tuple[Any, ...]:
        limit = _pickled_limit(self._options["max_table_bytes"])
        options = {**self._options, "max_table_bytes": limit}
        return _restore_automaton, (self.patterns, options, self.alignment)

    def __copy__(self) -> Automaton:
        return self

    def __deepcopy__(self, memo: object) -> Automaton:
        return self


def _each_of(patterns: object) -> Iterator[_Kept]:
    """The pattern, or each of many, in a form that cannot change."""
    if isinstance(patterns, Iterable) and not _is_pattern(patterns):
        return map(_frozen, patterns)
    return map(_frozen, [patterns])


def _is_pattern(given: Any) -> bool:
    if isinstance(given, (str, Pattern)):
        return True
    try:
        with memoryview(given) as view:
            item = view.format.lstrip("@=<>!")  # ctypes gives a byte order
            if item in ("B", "b", "c"):
                return True
            # What can be iterated is many patterns, as NumPy's arrays of strings are. The arrays
            # of ctypes do not count as iterable.
            return item in _NUMBERS and view.ndim > 0 and not isinstance(given, Iterable)
    except (TypeError, ValueError):
        return False


def _frozen(pattern: Any) -> _Kept:
    if isinstance(pattern, (str, bytes, Pattern)):
        return pattern
    if not _is_pattern(pattern):
        kind = f"{type(pattern).__module__}.{type(pattern).__name__}".removeprefix("builtins.")
        raise TypeError(f"a pattern must be str, bytes-like or kmpdfa.Pattern, not {kind}")
    return memoryview(pattern).tobytes()


def _pickled_limit(max_table_bytes: int | None) -> int:
    """The limit as pickles have it, where the library's default means that none was given.

    A given limit of that value is raised by one, which admits nothing more: no table has that size.
    """
    default = _native.default_max_table_bytes
    if max_table_bytes is None:
        return default
    return default + 1 if max_table_bytes == default else max_table_bytes


def compile(
    patterns: Text | Pattern | Iterable[Text | Pattern],
    *,
    ignore_case: bool = False,
    unicode_case: bool = False,
    whole_words: bool = False,
    layout: Layout = "automatic",
    strategy: Strategy = "automatic",
    max_table_bytes: int | None = None,
) -> Automaton:
    """Compiles a pattern, or many. A str stands for its UTF-8.

    `ignore_case` folds the ASCII letters, and `unicode_case` all letters. With `whole_words`, no
    letter, mark, digit or `_` may stand next to a match. Raises Error for an empty pattern, for
    none, and past a limit. Without `max_table_bytes`, the limit is 800 MiB for literals, and lower
    for class patterns.
    """
    options: dict[str, Any] = {
        "ignore_case": ignore_case,
        "unicode_case": unicode_case,
        "whole_words": whole_words,
        "layout": layout,
        "strategy": strategy,
        "max_table_bytes": max_table_bytes,
    }
    kept: list[_Kept] = []

    # Each is checked as it comes, so that too many are refused before all are read.
    def keeping() -> Iterator[_Kept]:
        for pattern in _each_of(patterns):
            kept.append(pattern)
            yield pattern

    searcher = _native.compile(keeping(), **options)
    return Automaton(searcher, tuple(kept), options)


def load_image(
    image: Buffer,
    *,
    strategy: Strategy = "automatic",
    max_table_bytes: int | None = None,
) -> Automaton:
    """The automaton that save_image() or kmpdfa-gen saved. Raises Error for any other bytes."""
    if max_table_bytes is None:  # an image has one limit, which its pickle must compile under too
        max_table_bytes = _native.default_max_table_bytes
    searcher = _native.load_image(image, strategy, max_table_bytes)
    options = {
        "ignore_case": searcher.ignore_case,
        "layout": searcher.layout,
        "strategy": strategy,
        "max_table_bytes": max_table_bytes,
    }
    return Automaton(searcher, None, options)


# Pickles name these two, so their names and arguments must stay.


def _restore_automaton(
    patterns: tuple[_Kept, ...], options: dict[str, Any], alignment: int
) -> Automaton:
    if options["max_table_bytes"] == _native.default_max_table_bytes:  # see _pickled_limit
        options = {**options, "max_table_bytes": None}
    return compile(patterns, **options).aligned(alignment)


def _restore_pattern(digits: str) -> Pattern:
    return Pattern.hex(digits) if digits else Pattern()
