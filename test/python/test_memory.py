"""A lack of memory is a MemoryError, and a call takes no more memory than it needs."""

import unittest

from kmpdfa import Match
from scripts import run_script

# Runs a call with 16 MiB to spare, in the main thread or in a new one, and then searches again.
STARVED = """
    import sys, threading
    from kmpdfa import Pattern, compile, load_image
    setup, call, where = sys.argv[1:]
    exec(setup)
    call = eval("lambda: " + call)

    def starve():
        leave_room(16 << 20)
        try:
            call()
        except MemoryError:
            print("MemoryError")
        print(compile("a").count("banana"))

    if where == "main":
        starve()
    else:
        thread = threading.Thread(target=starve)
        thread.start()
        thread.join()
"""

# A million matches of `a` can wait for the long pattern, and room for them takes 48 MB.
NESTED = "dfa = compile([b'a', b'a' * 10**6 + b'b']); text = b'a' * 100"


class Lack(unittest.TestCase):
    def check(self, setup, *calls, where="main"):
        for call in calls:
            with self.subTest(call):
                result = run_script(STARVED, setup, call, where)
                self.assertEqual(result, (0, "MemoryError\n3\n", ""))

    def test_for_many_small_objects(self):
        setup = "dfa = compile('a'); text = b'..a' * 10**7"
        for where in "main", "thread":
            self.check(setup, "dfa.find_all(text)", "dfa.replace(text, bytes(9))", where=where)
        self.check(setup, "dfa.stream().feed(text)", "dfa.splitter().feed(text)")
        self.check(setup, "dfa.find_many([text] * 3, threads=2)", "dfa.count_many(iter(str, 0))")
        self.check("", "compile(b'%d' % number for number in range(10**7))")

    def test_for_one_large_object(self):
        self.check(
            "dfa = compile('a'); text = bytearray(20 << 20); wide = 'я' * len(text)",
            "dfa.replace(text, b'')",
            "dfa.replace(b'a', text)",
            "dfa.splitter().feed(memoryview(text)[: 10 << 20])",
            "dfa.count(wide)",
            "compile(text)",
            "load_image(text)",
            "Pattern(text)",
        )
        self.check("pattern = Pattern(bytes(4 << 20))", "[pattern.to_hex(), repr(pattern)]")
        setup = "dfa = compile(bytes(10**4), layout='dense')"
        self.check(setup, "[dfa.save_image() for _ in range(9)]")

    def test_for_the_matches_that_wait(self):
        self.check(
            NESTED,
            "dfa.count(text, 'longest')",
            "dfa.find_all(text, 'first')",
            "dfa.find(text, 0, 'merge')",
            "dfa.replace(text, b'')",
            "dfa.stream('longest').feed(text)",
            "dfa.splitter().feed(text)",
        )

    def test_for_the_matches_that_wait_while_another_search_has_the_room(self):
        setup = NESTED + "; stream = dfa.stream('longest'); stream.feed(text)"
        self.check(setup, "dfa.count(text, 'longest')")

    def test_for_the_tables_of_whole_words(self):
        # Many patterns end in each of three million states, and a table has 8 bytes for each.
        setup = """
patterns = [b'a' * size for size in (*range(1, 20), 3 << 20)]
dfa = compile(patterns, whole_words=True, layout='classes'); text = b'a' * 30"""
        self.check(setup, "dfa.count(text)", "dfa.contains(text)", "dfa.find_last(text)")


class Thrift(unittest.TestCase):
    def test_there_need_be_no_room_for_a_copy(self):
        script = """
            size, dfa = 32 << 20, kmpdfa.compile("needle")
            texts = [bytes(size), bytearray(size), mmap.mmap(-1, size), " " * size]
            texts.append(memoryview(texts[0]))
            wide = "я" * size
            leave_room(size // 2)
            for text in texts:
                dfa.find(text), dfa.find_last(text), dfa.find_all(text), dfa.count(text)
                dfa.stream().feed(text)
            dfa.find_prefix(wide), dfa.find_suffix(wide)
            print(kmpdfa.compile("я").find(wide, 9), kmpdfa.compile("я").find_last(wide, 9))
        """
        self.assertEqual(run_script(script), (0, f"{Match(9, 10)} {Match(8, 9)}\n", ""))

    def test_many_texts_need_room_only_for_the_result(self):
        script = """
            size, dfa = 32 << 20, kmpdfa.compile("needle")
            held = [bytes(size), bytearray(size), "я" * size + "needle"]
            leave_room(size)
            for threads in 1, 2:
                print(*dfa.find_many(held, threads=threads).end)
                for length in 1000, 1 << 20:
                    made = ("." * length for _ in range(4 * size // length))
                    print(len(dfa.find_many(made, threads=threads).text))
        """
        self.assertEqual(run_script(script), (0, f"{(32 << 20) + 6}\n0\n0\n" * 2, ""))

    def test_replace_needs_less_than_twice_the_text_beside_it(self):
        script = """
            import sys
            dfa = kmpdfa.compile(["a", "ab"])
            for unit, new in (b"ab.", b"xyz"), ("a.", "x"), ("ééab", "xyz"), ("語ab", ["", "я"]):
                text = unit * (2 << 20)
                leave_room(2 * sys.getsizeof(text))
                print(len(dfa.replace(text, new)) >> 21, end=" ")
                leave_room(1 << 30)
        """
        self.assertEqual(run_script(script), (0, "4 2 5 2 ", ""))

    def test_a_refusal_does_not_copy_each_pattern_for_each_byte_of_a_wildcard(self):
        script = """
            import random
            draw, wildcard = random.Random(1), kmpdfa.Pattern.any()
            patterns = [wildcard + draw.randbytes(6) for _ in range(100_000)]
            leave_room(40 << 20)
            try:
                kmpdfa.compile(patterns, max_table_bytes=4 << 20)
            except kmpdfa.Error as error:
                print(error.code)
        """
        self.assertEqual(run_script(script), (0, "table_too_large\n", ""))

    def test_find_encodes_up_to_its_match_however_long_another_pattern_is(self):
        script = """
            patterns = ["😀" * 9, "😀" * 10, "b" * (1 << 20)]
            text = "😀" * 10 + " " + "🙂" * (4 << 20)
            searches = [
                (kmpdfa.compile(patterns, whole_words=whole_words), rule)
                for whole_words in (False, True)
                for rule in ("yes", "no", "longest", "first", "merge")
            ]
            for dfa, rule in searches:
                dfa.count(text[:99], rule)  # builds what the rule needs
            leave_room(3 << 20)
            print(*(dfa.find(text, 0, rule).end for dfa, rule in searches))
        """
        self.assertEqual(run_script(script), (0, "9 9 10 9 10 9 9 10 9 10\n", ""))
