"""The module outlasts an interpreter that exits, a second interpreter, and one with no lock."""

import sys
import sysconfig
import unittest
from concurrent.futures import ThreadPoolExecutor

import kmpdfa
from scripts import run_script

# A daemon thread makes a call, in which it asks for the lock as the interpreter exits.
EXITING = """
    import sys, threading, time
    from kmpdfa import Pattern, compile

    class Lingering:
        def __del__(self, sleep=time.sleep):
            sleep(0.1)
    time.lingering = Lingering()

    def wait(*_, sleep=time.sleep):
        arrived.set()
        while True:
            sleep(0.001)
    def search(text=bytearray(1 << 20)):
        arrived.set()
        while True:
            dfa.find_all(text)
    def items():
        yield "a"
        wait()
    class Waiting:
        __index__ = __iter__ = wait
    class Dying(str):
        __del__ = wait

    dfa, arrived = compile("a"), threading.Event()
    threading.Thread(target=eval("lambda: " + sys.argv[1]), daemon=True).start()
    assert arrived.wait(60)
"""

# Ends a script that has loaded the module again, or tried to.
STILL_WORKS = """
    assert type(kmpdfa.compile("a").find("a")) is kmpdfa.Match
    try:
        kmpdfa.compile("")
    except kmpdfa.Error as error:
        print(error.code)
"""


class Interpreters(unittest.TestCase):
    def test_one_may_exit_while_a_daemon_is_in_a_call(self):
        for call in [
            "search()",
            "dfa.replace('banana', wait)",
            "dfa.replace(bytearray(b'banana' * 99999), wait, 'merge')",
            "dfa.replace('banana', lambda match: Dying('b'))",
            "dfa.find('banana', Waiting())",
            "dfa.find_many(items())",
            "dfa.count_many(iter(lambda: arrived.set() or 'a' * 99999, 0), threads=2)",
            "dfa.count_many(map(Dying, ['a' * 99999] * 9), threads=2)",
            "compile(items())",
            "Pattern.one_of(items())",
            "Pattern.one_of(Waiting())",
            "Pattern.one_of(map(Dying, 'ab'))",
        ]:
            with self.subTest(call):
                self.assertEqual(run_script(EXITING, call), (0, "", ""))

    def test_a_second_one_does_the_first_no_harm(self):
        # An old pybind11 defines the module once, and Python shares that. A new one is refused.
        script = '''
    import _testcapi
    assert 0 == _testcapi.run_in_subinterp("""if True:
        try:
            import kmpdfa
            assert kmpdfa.compile("a").find("a") == kmpdfa.Match(0, 1)
        except ImportError as error:
            assert "interpreter" in str(error), error
    """)
'''
        self.assertEqual(run_script(script + STILL_WORKS), (0, "empty_pattern\n", ""))

    def test_the_module_is_not_defined_twice(self):
        script = """
    from importlib import util
    spec = util.spec_from_file_location("other._native", kmpdfa._native.__file__)
    try:
        spec.loader.exec_module(util.module_from_spec(spec))
    except ImportError as error:
        print("already loaded" in str(error))
"""
        # pybind11 2 spoils its own record of a module that is loaded twice, and fails to free it.
        leave = "    import os, sys; sys.stdout.flush(); os._exit(0)"
        self.assertEqual(run_script(script + STILL_WORKS + leave), (0, "True\nempty_pattern\n", ""))

    def test_a_free_threaded_one_stays_so(self):
        has_lock = getattr(sys, "_is_gil_enabled", lambda: True)()
        self.assertEqual(has_lock, not sysconfig.get_config_var("Py_GIL_DISABLED"))

    def test_threads_share_an_automaton_and_take_turns_at_a_stream(self):
        dfa = kmpdfa.compile(["a", "a" * 60 + "b"])
        stream, texts = dfa.stream(), ["é" + "a" * 99, "a" * 99 + "é" * 40_000]

        def work(_):
            fed = 0
            for text in texts * 50:
                self.assertEqual(len(dfa.find_all(text, "longest")), 99)
                try:
                    self.assertEqual(len(stream.feed(text)), 99)
                    fed += len(text)
                except RuntimeError as error:
                    self.assertIn("another thread", str(error))
            return fed

        with ThreadPoolExecutor(4) as pool:
            fed = sum(pool.map(work, range(4)))
        self.assertEqual(stream.offset, fed)
