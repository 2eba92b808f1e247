"""An automaton written out for people and scripts."""

from __future__ import annotations

from collections.abc import Iterable

from . import _native
from ._types import Text, View


class Drawing:
    """What Automaton.draw() gives. Jupyter shows it as a picture."""

    def __init__(
        self,
        searcher: _native.Searcher,
        view: View,
        all_edges: bool,
        trace: Text | None,
        states: range | None,
        names: Iterable[str],
    ) -> None:
        if searcher.layout == "pieces":
            error = _native.Error("a picture needs a table, and the pieces layout has none")
            error.code = "unsupported_layout"
            raise error
        if states is None:
            states = range(searcher.state_count)
        if not states or states.step != 1 or not 0 <= states.start < searcher.state_count:
            raise _native.Error(
                f"states must be consecutive, and begin below {searcher.state_count}, not {states}"
            )
        last = min(states.stop, searcher.state_count) - 1
        self._arguments = (searcher, view, all_edges, trace, states.start, last, tuple(names))

    def to_dot(self) -> str:
        """The graph in Graphviz's language."""
        return _native.to_dot(*self._arguments)

    def to_table(self) -> str:
        """The transition table, the failure function, or a line for each byte of the trace."""
        return _native.to_table(*self._arguments)

    def to_json(self) -> str:
        """The patterns, states, edges and trace as one JSON object."""
        return _native.to_json(*self._arguments)

    def to_html(self, *, in_hex: bool = False) -> str:
        """A page, which needs no other file, that steps through a search.

        With `in_hex`, which suits binary patterns, its text box opens in hex.
        """
        write = _native.to_html_in_hex if in_hex else _native.to_html
        return write(*self._arguments)

    def to_svg(self) -> str:
        """The picture. Raises RuntimeError if Graphviz's dot is not on PATH, or fails."""
        import subprocess  # here, since it takes longer to import than all the rest

        graph = self.to_dot().encode()
        try:
            dot = subprocess.run(["dot", "-Tsvg"], input=graph, capture_output=True, check=False)
        except FileNotFoundError:
            raise RuntimeError(
                "pictures need Graphviz's dot, which is not on PATH; install it, or use to_html()"
            ) from None
        if dot.returncode != 0:
            raise RuntimeError(f"Graphviz's dot failed: {dot.stderr.decode(errors='replace')}")
        return dot.stdout.decode()

    def _repr_svg_(self) -> str:
        return self.to_svg()
