"""Finds one pattern, or very many at once, in time linear in the text.

>>> dfa = compile(["new york", "new york city"], ignore_case=True)
>>> dfa.find_all("à New York City", overlap="longest")
[Match(begin=2, end=15, pattern=1)]

Offsets count characters in a str, and bytes in anything else.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, Union

from . import _native
from ._columns import Column, MatchColumns
from ._drawing import Drawing
from ._native import Error, Match, Pattern, Splitter, Stream
from ._types import Buffer, FilePath, Layout, Overlap, Strategy, Text, Trust, View

__all__ = [
    "Automaton",
    "Buffer",
    "Column",
    "Drawing",
    "Error",
    "Layout",
    "Match",
    "MatchColumns",
    "Overlap",
    "Pattern",
    "Splitter",
    "Strategy",
    "Stream",
    "Text",
    "Trust",
    "View",
    "compile",
    "load_image",
    "open_snapshot",
]
__version__ = _native.version

_Kept = Union[str, bytes, Pattern]

# The methods that made an automaton from a compiled one, each with its arguments.
_Steps = dict[str, tuple[Any, ...]]

# The codes of the struct module for numbers that are wider than a byte.
_NUMBERS = frozenset("hHiIlLqQnNefd")

# A picture that nobody asked for must be quick to draw, and small enough to read.
_MOST_STATES_SHOWN = 64


class Automaton(_native.Searcher):
    """Compiled patterns. It never changes, so threads may share it."""

    def __init__(
        self,
        source: _native.Searcher,
        patterns: tuple[_Kept, ...] | None = None,
        options: object = None,  # Subclasses may still pass this. The searcher knows its options.
    ) -> None:
        super().__init__(source)
        self._patterns = patterns

    def _derived(self, source: _native.Searcher) -> Automaton:
        return Automaton(source, self._patterns)

    @property
    def patterns(self) -> tuple[_Kept, ...]:
        """The patterns as they were given, which Match.pattern indexes. A file's have no str."""
        if self._patterns is None:
            self._patterns = tuple(_native.patterns_of(self))
        return self._patterns

    def find_many(
        self, texts: Iterable[Text | float | None], overlap: Overlap = "yes", threads: int = 1
    ) -> MatchColumns:
        """What find_all() gives for each text, as the columns text, begin, end and pattern.

        None, NaN and pandas.NA count as empty texts. At most `threads` threads search.
        """
        return MatchColumns(*map(Column, _native.find_many(self, _many(texts), overlap, threads)))

    def count_many(
        self, texts: Iterable[Text | float | None], overlap: Overlap = "yes", threads: int = 1
    ) -> Column:
        """The number of matches in each text. The arguments are those of find_many()."""
        return Column(*_native.count_many(self, _many(texts), overlap, threads))

    def aligned(self, alignment: int) -> Automaton:
        """This automaton, finding only what begins at a multiple of `alignment` bytes."""
        return self._derived(_native.aligned(self, alignment))

    def only_whole_words(self) -> Automaton:
        """This automaton, as if it had been compiled with `whole_words`."""
        return self._derived(_native.only_whole_words(self))

    def at_word_edges(self, extra: str = "") -> Automaton:
        """This automaton, finding nothing that begins or ends between two word characters.

        Scripts that are written without spaces have none. `extra` holds more word characters.
        """
        if not isinstance(extra, str):
            raise TypeError(f"extra must be str, not {type(extra).__name__}")
        return self._derived(_native.at_word_edges(self, extra))

    def at_line_start(self) -> Automaton:
        """This automaton, finding only what begins the text or follows LF."""
        return self._derived(_native.at_line_start(self))

    def at_line_end(self) -> Automaton:
        """This automaton, finding only what ends the text, or stands before LF or CR LF."""
        return self._derived(_native.at_line_end(self))

    def named(self, names: Iterable[str]) -> Automaton:
        """This automaton with a name for each pattern, which name() gives and pictures show."""
        if isinstance(names, str):
            raise TypeError("names must hold a str for each pattern, and not be one str")
        # One too many is enough to refuse, even if there is no end to them.
        kept = tuple(islice(names, self.pattern_count + 1))
        if len(kept) > self.pattern_count:
            raise Error(f"there are more names than patterns, which number {self.pattern_count}")
        for name in kept:
            if not isinstance(name, str):
                raise TypeError(f"a name must be str, not {type(name).__name__}")
        return self._derived(_native.named(self, kept))

    def name(self, index: int) -> str:
        """The name of the pattern at `index`, which is empty if it has none."""
        if not -self.pattern_count <= index < self.pattern_count:
            raise IndexError(f"there is no pattern at index {index}")
        return _decoded(_native.name_of(self, index % self.pattern_count))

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
        unicode_case = _native.options_of(self)[0]
        if not names and unicode_case:  # or they would be called by their hex
            texts = [pattern for pattern in self.patterns if isinstance(pattern, str)]
            if len(texts) == self.pattern_count:
                names = [self.name(index) or text for index, text in enumerate(texts)]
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
        unicode_case, layout, strategy, max_table_bytes = _native.options_of(self)
        options = {
            "ignore_case": self.ignore_case,
            "unicode_case": unicode_case,
            "whole_words": self.whole_words,
            "layout": layout,
            "strategy": strategy,
            "max_table_bytes": max_table_bytes,
        }
        arguments = (self.patterns, options, self.alignment)
        steps = self._steps()
        return _restore_automaton, (*arguments, steps) if steps else arguments

    def _steps(self) -> _Steps:
        word_edges, extra, line_start, line_end = _native.tests_of(self)
        names = tuple(map(self.name, range(self.pattern_count))) if _native.has_names(self) else ()
        steps = [
            (word_edges, "at_word_edges", (_decoded(extra),)),
            (line_start, "at_line_start", ()),
            (line_end, "at_line_end", ()),
            (bool(names), "named", (names,)),
        ]
        return {method: arguments for was_taken, method, arguments in steps if was_taken}

    def __copy__(self) -> Automaton:
        return self

    def __deepcopy__(self, memo: object) -> Automaton:
        return self


def _many(texts: Iterable[object]) -> Iterable[object]:
    """Refuses one text, which would be searched a character at a time."""
    if _is_pattern(texts):
        raise TypeError(f"texts must be an iterable of texts, not one {type(texts).__name__}")
    return texts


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


def _decoded(text: bytes) -> str:
    """A name that another program saved need not be UTF-8."""
    try:
        return text.decode("utf-8", "surrogatepass")
    except UnicodeDecodeError:
        return text.decode("utf-8", "replace")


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
    for class patterns; past it, the automatic layout becomes "pieces", which needs no table.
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
    is_read = False

    # Each is checked as it comes, so that too many are refused before all are read.
    def keeping() -> Iterator[_Kept]:
        nonlocal is_read
        for pattern in _each_of(patterns):
            kept.append(pattern)
            yield pattern
        is_read = True

    try:
        searcher = _native.compile(keeping(), **options)
    except Error as error:
        is_free = layout == "automatic" and max_table_bytes is None
        # An iterable may raise an Error of its own, and then not all of it has been read.
        if not (is_free and is_read and error.code == "table_too_large"):
            raise
        searcher = _native.compile(kept, **dict(options, layout="pieces"))
    return Automaton(searcher, tuple(kept))


def load_image(
    image: Buffer,
    *,
    strategy: Strategy = "automatic",
    max_table_bytes: int | None = None,
) -> Automaton:
    """The automaton that save_image() or kmpdfa-gen saved. Raises Error for any other bytes."""
    if max_table_bytes is None:
        max_table_bytes = _native.default_max_table_bytes
    return Automaton(_native.load_image(image, strategy, max_table_bytes))


def open_snapshot(path: FilePath, *, trust: Trust = "nothing") -> Automaton:
    """The automaton that save_snapshot() or kmpdfa-gen saved, in a snapshot or an image.

    A snapshot opens at once, and processes share its memory. While it is open, the file may be
    replaced or deleted, but must not be written to. With trust="contents" it is not checked, and a
    damaged one can crash the interpreter. Raises OSError if the file cannot be read, and Error if
    it is neither a snapshot nor an image.
    """
    return Automaton(_native.open_snapshot(path, trust))


# Pickles name these two, so their names and arguments must stay.


def _restore_automaton(
    patterns: tuple[_Kept, ...],
    options: dict[str, Any],
    alignment: int,
    steps: _Steps | None = None,
) -> Automaton:
    # As in the library's own options, its default means that no limit was given.
    if options["max_table_bytes"] == _native.default_max_table_bytes:
        options = {**options, "max_table_bytes": None}
    automaton = compile(patterns, **options).aligned(alignment)
    for method, arguments in (steps or {}).items():
        automaton = getattr(automaton, method)(*arguments)
    return automaton


def _restore_pattern(digits: str) -> Pattern:
    return Pattern.hex(digits) if digits else Pattern()
