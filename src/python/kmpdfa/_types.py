"""Names for the types of arguments."""

from array import array
from mmap import mmap
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal, Union

if TYPE_CHECKING:  # ctypes is slow to import, and some builds of Python lack it
    import ctypes

Buffer = Union[bytes, bytearray, memoryview, mmap, "array[int]", "ctypes.Array[Any]"]
Text = Union[str, Buffer]
FilePath = Union[str, bytes, "PathLike[str]", "PathLike[bytes]"]

Overlap = Literal["yes", "no", "longest", "first", "merge"]
Layout = Literal["automatic", "dense", "classes", "failure", "pieces", "packed"]
Strategy = Literal["automatic", "walk"]
Trust = Literal["nothing", "contents"]
View = Literal["dfa", "failure", "outline"]
