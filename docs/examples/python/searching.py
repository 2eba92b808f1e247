"""The C API from Python, with ctypes alone. Usage: searching.py [PATH_OF_LIBKMPDFA]"""

import ctypes
import sys
import weakref
from collections.abc import Iterable, Iterator
from ctypes import POINTER, byref, c_char_p, c_int, c_size_t, c_uint32, c_uint64, c_void_p

OVERLAP_YES = 0
PROCEED = 0


class Bytes(ctypes.Structure):
    _fields_ = [("data", c_char_p), ("size", c_size_t)]


class Error(ctypes.Structure):
    _fields_ = [("message", ctypes.c_char * 512)]


class Options(ctypes.Structure):
    _fields_ = [
        ("struct_size", c_uint32),
        ("ignore_case", c_uint32),
        ("layout", c_uint32),
        ("strategy", c_uint32),
        ("max_table_bytes", c_uint64),
    ]


class Match(ctypes.Structure):
    _fields_ = [("begin", c_uint64), ("end", c_uint64), ("pattern", c_size_t)]


OnMatch = ctypes.CFUNCTYPE(c_int, POINTER(Match), c_void_p)

# Left undeclared, a size or a pointer would be cut to an int.
SIGNATURES: dict[str, tuple[type | None, list[type]]] = {
    "kmpdfa_compile_set": (c_int, [POINTER(Bytes), c_size_t, c_void_p, c_void_p, c_void_p]),
    "kmpdfa_free": (None, [c_void_p]),
    "kmpdfa_count": (c_uint64, [c_void_p, c_char_p, c_size_t, c_int]),
    "kmpdfa_stream_new": (c_int, [c_void_p, c_int, c_void_p, c_void_p]),
    "kmpdfa_stream_feed": (c_size_t, [c_void_p, c_char_p, c_size_t, OnMatch, c_void_p]),
    "kmpdfa_stream_free": (None, [c_void_p]),
}

lib = ctypes.CDLL(sys.argv[1] if len(sys.argv) > 1 else "libkmpdfa.so.2")
for name, (result, arguments) in SIGNATURES.items():
    function = getattr(lib, name)
    function.restype, function.argtypes = result, arguments


def call(function_name: str, *given: object) -> None:
    """Calls a function that returns a status, and raises its error."""
    error = Error()
    status = getattr(lib, function_name)(*given, byref(error))
    if status != 0:
        raise (MemoryError if status == -1 else ValueError)(error.message.decode(errors="replace"))


class Automaton:
    def __init__(self, *patterns: bytes, ignore_case: bool = False) -> None:
        array = (Bytes * len(patterns))(*(Bytes(pattern, len(pattern)) for pattern in patterns))
        options = Options(ctypes.sizeof(Options), ignore_case)
        self._handle = c_void_p()
        call("kmpdfa_compile_set", array, len(array), byref(options), byref(self._handle))
        weakref.finalize(self, lib.kmpdfa_free, self._handle)

    def count(self, text: bytes) -> int:
        return int(lib.kmpdfa_count(self._handle, text, len(text), OVERLAP_YES))

    def find_all(self, chunks: Iterable[bytes]) -> Iterator[tuple[int, int, int]]:
        """The (begin, end, pattern) of each match in a stream of chunks."""
        found: list[tuple[int, int, int]] = []

        def collect(match: "ctypes._Pointer[Match]", _context: int | None) -> int:
            found.append((match[0].begin, match[0].end, match[0].pattern))
            return PROCEED

        on_match = OnMatch(collect)
        stream = c_void_p()
        call("kmpdfa_stream_new", self._handle, OVERLAP_YES, byref(stream))
        try:
            for chunk in chunks:
                lib.kmpdfa_stream_feed(stream, chunk, len(chunk), on_match, None)
                yield from found
                found.clear()
        finally:
            lib.kmpdfa_stream_free(stream)


def main() -> None:
    dfa = Automaton(b"he", b"she", b"his", b"hers", ignore_case=True)
    assert dfa.count(b"USHERS") == 3
    assert list(dfa.find_all([b"ush", b"ers"])) == [(1, 4, 1), (2, 4, 0), (2, 6, 3)]

    assert Automaton(b"\0\xff").count(b"\0\0\xff\0") == 1
    try:
        Automaton(b"ok", b"")
    except ValueError as refusal:
        assert str(refusal) == "the pattern at index 1 is empty"
    else:
        raise AssertionError("an empty pattern was taken")


if __name__ == "__main__":
    main()
