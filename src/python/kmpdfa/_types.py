"""Names for the types of arguments."""

from array import array
from mmap import mmap
from typing import Literal, Union

Buffer = Union[bytes, bytearray, memoryview, mmap, "array[int]"]
Text = Union[str, Buffer]

Overlap = Literal["yes", "no", "longest", "first", "merge"]
Layout = Literal["automatic", "dense", "classes", "failure"]
Strategy = Literal["automatic", "walk"]
View = Literal["dfa", "failure"]
