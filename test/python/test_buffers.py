"""Buffers are read where they lie, and the interpreter's lock is released safely meanwhile."""

import array
import ctypes
import mmap
import sys
import threading
import unittest

import kmpdfa
from kmpdfa import Match, Pattern


class Buffers(unittest.TestCase):
    def test_each_kind_counts_bytes(self):
        data, dfa = "é ab".encode(), kmpdfa.compile("ab")
        with mmap.mmap(-1, len(data)) as mapped:
            mapped.write(data)
            view = memoryview(b"." + data)[1:]
            for text in bytearray(data), view, array.array("B", data), mapped:
                self.assertEqual(dfa.find_all(text), [Match(3, 5)])
                self.assertEqual(dfa.replace(text, bytearray(b"c")), "é c".encode())
        self.assertRaises(ValueError, dfa.find, mapped)
        self.assertRaisesRegex(BufferError, "contiguous", dfa.find, memoryview(data)[::2])

    def test_numbers_of_any_width_are_searched_as_their_bytes(self):
        class Record(ctypes.Structure):
            _fields_ = [("Ozw", ctypes.c_char * 2)]  # a name, though its letters are codes too

        dfa = kmpdfa.compile("aa")
        for text in array.array("H", b"aa"), (ctypes.c_uint16 * 1)(0x6161), Record(b"aa"):
            self.assertEqual(dfa.find_all(text), [Match(0, 2)])
        self.assertEqual(dfa.count(memoryview(b"aaaa").cast("B", (2, 2))), 3)

    def test_objects_pointers_and_wide_characters_are_refused(self):
        class Record(ctypes.Structure):
            _fields_ = [("number", ctypes.c_int), ("name", ctypes.py_object)]

        dfa = kmpdfa.compile("a")
        calls = [dfa.find, dfa.find_last, dfa.contains, dfa.find_all, dfa.count, kmpdfa.load_image]
        calls += [dfa.stream().feed, dfa.splitter().feed, Pattern, Pattern.text]
        calls += [lambda text: dfa.replace(text, b""), lambda text: dfa.replace(b"a", text)]
        for words, text in [
            ("objects", (ctypes.py_object * 1)("a")),
            ("objects", Record(1, "a")),
            ("pointers", (ctypes.c_char_p * 1)(b"a")),
            ("pointers", ctypes.c_wchar_p("a")),
            ("pointers", ctypes.pointer(ctypes.c_char(b"a"))),
            ("wide characters", ctypes.create_unicode_buffer("a")),
            ("wide characters", array.array("w" if "w" in array.typecodes else "u", "a")),
        ]:
            view = memoryview(text)
            for call in calls:
                self.assertRaisesRegex(TypeError, f"not memoryview of {words}", call, view)
            self.assertRaises(TypeError, kmpdfa.compile, [text])
            view.release()  # which fails if a call still borrows it

    def test_a_ctypes_array_is_a_pattern(self):
        for item in ctypes.c_char, ctypes.c_byte, ctypes.c_ubyte, ctypes.c_uint16, ctypes.c_float:
            pattern = (item * (4 // ctypes.sizeof(item))).from_buffer_copy(b"abcd")
            for dfa in kmpdfa.compile(pattern), kmpdfa.compile([pattern]):
                self.assertEqual((dfa.patterns, dfa.find(b".abcd")), ((b"abcd",), Match(1, 5)))


class Lock(unittest.TestCase):
    def meanwhile(self, search, act):
        """Whether `act` ran within `search`, as it can only if that releases the lock."""
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)
        acted, ended = [], []

        def keep_searching():
            for _ in range(200):
                if not acted:
                    search()
            ended.append(True)

        thread = threading.Thread(target=keep_searching)
        thread.start()
        try:
            if not ended:
                act()
            return not ended
        finally:
            acted.append(True)
            thread.join()

    def test_long_searches_release_it_and_pin_their_buffer(self):
        dfa, text = kmpdfa.compile("needle", strategy="walk"), bytearray(4 << 20)
        searches = [dfa.find, dfa.find_last, dfa.contains, dfa.find_all, dfa.count]
        searches += [dfa.stream().feed, dfa.splitter().feed, lambda t: dfa.replace(t, b"")]
        searches += [lambda t: dfa.find_many([t]), lambda t: dfa.count_many([t], threads=2)]
        for search in searches:
            resize = lambda: self.assertRaises(BufferError, text.clear)
            self.assertTrue(self.meanwhile(lambda: search(text), resize), search)
        text.clear()

    def test_many_short_texts_release_it(self):
        dfa, texts = kmpdfa.compile("needle", strategy="walk"), ["." * 100] * 10_000
        self.assertTrue(self.meanwhile(lambda: dfa.find_many(texts), lambda: None))

    def test_short_searches_keep_it(self):
        dfa = kmpdfa.compile("needle")
        self.assertFalse(self.meanwhile(lambda: dfa.count(bytes(999)), self.fail))

    def test_a_near_match_keeps_it_however_long_another_pattern_is(self):
        dfa = kmpdfa.compile(["a", "ab", "c" * 30_000])
        for text in "ab" + "." * 99_999, "ab" + "я" * 99_999:
            for rule in "no", "longest":
                self.assertFalse(self.meanwhile(lambda: dfa.find(text, 0, rule), self.fail))

    def test_a_stream_serves_one_thread_at_a_time(self):
        dfa, text = kmpdfa.compile("needle", strategy="walk"), bytes(4 << 20)
        for stream in dfa.stream(), dfa.splitter():
            intrude = lambda: self.assertRaisesRegex(RuntimeError, "another thread", stream.reset)
            self.assertTrue(self.meanwhile(lambda: stream.feed(text), intrude))
            self.assertEqual(stream.offset % len(text), 0)
