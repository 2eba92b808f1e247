"""Every method and function, given None or an object that was never initialised, raises."""

import inspect
import os
import tempfile
import unittest

import kmpdfa
from kmpdfa import Match, Pattern, _native

DFA = kmpdfa.compile(["a", "z"])
CLASSES = [each for _, each in inspect.getmembers(_native, inspect.isclass)]
BOUND = [each for each in CLASSES if each not in (kmpdfa.Error, Match, _native.Numbers)]
SAMPLES = {
    Pattern: Pattern("a"),
    _native.Searcher: DFA,
    kmpdfa.Automaton: DFA,
    kmpdfa.Stream: DFA.stream(),
    kmpdfa.Splitter: DFA.splitter(),
    kmpdfa.Drawing: DFA.draw(),
    Match: Match(0, 1),
}

# A method must take one of these, so that a test's only wrong argument is the first.
ARGUMENTS = [(), (b"a",), (b"a", b"b"), (["one", "two"],), ((0, 0, 0),), (1,), (DFA,)]
ARGUMENTS += [("dfa", False, None, 0, 2, ()), (["a"], "yes", 1)]


def methods_of(kind):
    """The methods and the getters of properties, by name, but for constructors."""
    for name, member in vars(kind).items():
        if name in ("__init__", "__new__", "_pybind11_conduit_v1_"):
            continue
        if inspect.isdatadescriptor(member):
            if not name.startswith("_"):
                yield name, getattr(member, "fget", member.__get__)
        elif not isinstance(member, staticmethod) and callable(getattr(kind, name)):
            yield name, getattr(kind, name)


class Misuse(unittest.TestCase):
    def setUp(self):
        """save_snapshot takes one of the arguments as a path, so each test has its own folder."""
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def arguments_for(self, function, first):
        for arguments in ARGUMENTS:
            try:
                function(first, *arguments)
            except TypeError as error:
                if "cannot pickle" not in str(error):
                    continue
            return arguments
        self.fail(f"no arguments suit {function}")

    def calls_of(self, kind):
        """Each method of the class, with arguments that suit it."""
        methods = dict(methods_of(kind))
        self.assertTrue(methods)
        for name, method in methods.items():
            yield name, method, self.arguments_for(method, SAMPLES[kind])

    def test_none_as_self(self):
        for kind in *BOUND, Match:
            for name, method, arguments in self.calls_of(kind):
                with self.subTest(kind=kind, name=name):
                    self.assertRaises(TypeError, method, None, *arguments)
        for kind in BOUND:
            self.assertRaises(TypeError, kind.__init__, None)

    def test_an_object_made_by_new_alone_as_self(self):
        for kind in BOUND:
            for name, method, arguments in self.calls_of(kind):
                with self.subTest(kind=kind, name=name):
                    with self.assertRaisesRegex(TypeError, f"{kind.__name__} is not initialised"):
                        method(kind.__new__(kind), *arguments)
        self.assertRaises(TypeError, Match.__new__, Match)
        self.assertRaises(TypeError, object.__new__, Match)
        self.assertEqual(kmpdfa.Error.__new__(kmpdfa.Error).code, "invalid_argument")

    def test_the_classes_that_are_written_in_python(self):
        for kind in kmpdfa.Automaton, kmpdfa.Drawing:
            for name, method, arguments in self.calls_of(kind):
                for wrong in None, kind.__new__(kind):
                    with self.subTest(kind=kind, name=name):
                        if name in ("__copy__", "__deepcopy__"):
                            self.assertIs(method(wrong, *arguments), wrong)
                        else:
                            errors = TypeError, AttributeError
                            self.assertRaises(errors, method, wrong, *arguments)

    def test_either_as_an_argument(self):
        functions = [_native.Searcher]
        for _, function in inspect.getmembers(_native, inspect.isbuiltin):
            if "(searcher:" in function.__doc__:
                functions.append(function)
        self.assertIn(_native.to_dot, functions)
        for function in functions:
            arguments = self.arguments_for(function, DFA)
            for wrong in None, kmpdfa.Automaton.__new__(kmpdfa.Automaton):
                self.assertRaises(TypeError, function, wrong, *arguments)

        bare, pattern = Pattern.__new__(Pattern), SAMPLES[Pattern]
        for function in Pattern, kmpdfa.compile, pattern.__add__, pattern.__radd__, pattern.__eq__:
            self.assertRaisesRegex(TypeError, "not initialised", function, bare)

    def test_a_subclass_that_searches_before_it_is_initialised(self):
        test = self

        class Early(kmpdfa.Automaton):
            def __init__(self):
                test.assertRaisesRegex(TypeError, "Early is not initialised", self.count, "a")
                super().__init__(DFA, ("a", "z"), {})

        self.assertEqual(Early().count("banana"), 3)
