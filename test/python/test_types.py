"""The stubs say what the module does, and mypy holds a user to them."""

import ast
import os
import re
import subprocess
import sys
import tempfile
import typing
import unittest
from pathlib import Path

import kmpdfa
from kmpdfa import _native

PACKAGE = Path(kmpdfa.__file__).parent
EXAMPLE = Path(__file__).resolve().parents[2] / "docs/examples/python/keywords.py"

USER = """\
import ctypes, kmpdfa
kmpdfa.compile(ctypes.create_string_buffer(b"a"), max_table_bytes=None)
dfa = kmpdfa.compile(["a", b"b", kmpdfa.Pattern.any()])
text: str = dfa.replace("a", "b")
data: bytes = dfa.replace(bytearray(), lambda match: b"")
total: int = sum(dfa.find_many(["a", None]).end[1:]) + dfa.count_many([b"a"], threads=2)[0]
dfa.replace("a", {"a": b"b"})  # wrong
dfa.find("a").begin  # wrong
dfa.count("a", overlap="all")  # wrong
dfa.replace("a", b"b")  # wrong
dfa.splitter().feed("a")  # wrong
kmpdfa.compile(7)  # wrong
"""


def parameters(function):
    """Each name, with the source of its default."""
    names = [argument.arg for argument in function.args.args]
    defaults = [ast.unparse(default) for default in function.args.defaults]
    return list(zip(names, [None] * (len(names) - len(defaults)) + defaults))


def bound_parameters(function):
    """The same, from the signature that pybind11 writes."""
    listed = re.match(r"\w+\((.*)\) ->", function.__doc__)[1]
    found = re.findall(r"(\w+): [^=,]*(?:= ([^,]+))?", listed)
    return [(name, default or None) for name, default in found]


class Stubs(unittest.TestCase):
    def compare(self, stub, actual):
        declared = set()
        for node in stub.body:
            if isinstance(node, ast.AnnAssign):
                declared.add(node.target.id)
                kind = type(getattr(actual, node.target.id)).__name__
                self.assertEqual(kind, ast.unparse(node.annotation))
            elif isinstance(node, ast.ClassDef):
                declared.add(node.name)
                self.compare(node, getattr(actual, node.name))
            elif isinstance(node, ast.FunctionDef):
                declared.add(node.name)
                member = vars(actual)[node.name]
                marks = [ast.unparse(mark) for mark in node.decorator_list]
                self.assertEqual("property" in marks, hasattr(member, "__set__"), node.name)
                self.assertEqual("staticmethod" in marks, isinstance(member, staticmethod))
                if "property" not in marks and not node.name.startswith("_"):
                    self.assertEqual(parameters(node), bound_parameters(getattr(actual, node.name)))
        public = {name for name in vars(actual) if not name.startswith("_")}
        self.assertEqual(public - declared, set())

    def test_names_parameters_and_defaults(self):
        self.compare(ast.parse((PACKAGE / "_native.pyi").read_text()), _native)

    def test_the_literals_are_the_choices_that_the_module_takes(self):
        dfa = kmpdfa.compile("a")
        for kind, call in [
            (kmpdfa.Overlap, lambda: dfa.count("", "?")),
            (kmpdfa.Layout, lambda: kmpdfa.compile("a", layout="?")),
            (kmpdfa.Strategy, lambda: kmpdfa.compile("a", strategy="?")),
            (kmpdfa.View, lambda: dfa.draw(view="?").to_dot()),
        ]:
            with self.assertRaises(kmpdfa.Error) as caught:
                call()
            choices = re.findall(r"'(\w+)'", str(caught.exception))
            self.assertEqual(tuple(choices), typing.get_args(kind))

    def test_mypy_objects_to_the_wrong_lines_alone(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "user.py").write_text(USER)
            result = subprocess.run(
                [sys.executable, "-m", "mypy", "--strict", "user.py", EXAMPLE, PACKAGE],
                cwd=folder,
                env={name: value for name, value in os.environ.items() if name != "PYTHONPATH"},
                capture_output=True,
                text=True,
                check=False,
            )
        lines = enumerate(USER.splitlines(), 1)
        wrong = {f"user.py:{number}" for number, line in lines if line.endswith("# wrong")}
        objected = set(re.findall(r"^(\S+): error", result.stdout, re.MULTILINE))
        self.assertEqual(objected, wrong, result.stdout + result.stderr)
