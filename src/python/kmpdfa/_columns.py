"""What a search of many texts gives."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from importlib import import_module
from typing import Any, NamedTuple, cast, overload

from . import _native

_MOST_NUMBERS_SHOWN = 10


class Column(_native.Numbers, Sequence[int]):
    """A sequence of 64-bit integers. NumPy and pandas take its buffer with no copy."""

    __slots__ = ()
    __module__ = "kmpdfa"

    def _view(self) -> memoryview:
        return memoryview(cast(Any, self))

    def __len__(self) -> int:
        return len(self._view())

    @overload
    def __getitem__(self, index: int) -> int:
        ...

    @overload
    def __getitem__(self, index: slice) -> Column:
        ...

    def __getitem__(self, index: int | slice) -> int | Column:
        if isinstance(index, slice):
            return Column(array("q", self._view()[index].tobytes()))
        return self._view()[index]

    def __iter__(self) -> Iterator[int]:
        return iter(self._view())

    def tolist(self) -> list[int]:
        """The numbers as a list."""
        return self._view().tolist()

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Column):
            return self._view() == other._view()
        if isinstance(other, list):
            return self.tolist() == other
        return NotImplemented

    def __repr__(self) -> str:
        shown = ", ".join(map(str, self[:_MOST_NUMBERS_SHOWN]))
        more = ", ..." if len(self) > _MOST_NUMBERS_SHOWN else ""
        return f"<kmpdfa.Column of {len(self)}: [{shown}{more}]>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Column, (array("q", self._view().tobytes()),)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """pandas looks for this method, and without it would copy the numbers one at a time."""
        shared = import_module("numpy").asarray(self._view(), dtype)
        return shared.copy() if copy else shared


class MatchColumns(NamedTuple):
    """A row for each match. `text` is the position of its text, and the rest is as in a Match."""

    text: Column
    begin: Column
    end: Column
    pattern: Column


MatchColumns.__module__ = "kmpdfa"  # pickles name it
