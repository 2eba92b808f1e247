"""Buffers are read where they lie, and the interpreter's lock is released safely meanwhile."""

import array
import mmap
import subprocess
import sys
import textwrap
import threading
import unittest

import kmpdfa
from kmpdfa import Match


def run_script(script):
    command = [sys.executable, "-c", textwrap.dedent(script)]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    return result.returncode, result.stdout, result.stderr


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

    def test_there_need_be_no_room_for_a_copy(self):
        script = """
            import kmpdfa, mmap, resource
            size, dfa = 32 << 20, kmpdfa.compile("needle")
            texts = [bytes(size), bytearray(size), mmap.mmap(-1, size), " " * size]
            texts.append(memoryview(texts[0]))
            wide = "я" * size
            used = int(open("/proc/self/statm").read().split()[0]) * mmap.PAGESIZE
            resource.setrlimit(resource.RLIMIT_AS, (used + size // 2,) * 2)
            for text in texts:
                dfa.find(text), dfa.find_last(text), dfa.find_all(text), dfa.count(text)
                dfa.stream().feed(text)
            print(kmpdfa.compile("я").find(wide, 9), kmpdfa.compile("я").find_last(wide, 9))
            try:
                dfa.count(wide)
            except MemoryError:
                print("no room")
        """
        self.assertEqual(run_script(script), (0, f"{Match(9, 10)} {Match(8, 9)}\nno room\n", ""))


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
        for search in searches:
            resize = lambda: self.assertRaises(BufferError, text.clear)
            self.assertTrue(self.meanwhile(lambda: search(text), resize), search)
        text.clear()

    def test_short_searches_keep_it(self):
        dfa = kmpdfa.compile("needle")
        self.assertFalse(self.meanwhile(lambda: dfa.count(bytes(999)), self.fail))

    def test_a_stream_serves_one_thread_at_a_time(self):
        dfa, text = kmpdfa.compile("needle", strategy="walk"), bytes(4 << 20)
        for stream in dfa.stream(), dfa.splitter():
            intrude = lambda: self.assertRaisesRegex(RuntimeError, "another thread", stream.reset)
            self.assertTrue(self.meanwhile(lambda: stream.feed(text), intrude))
            self.assertEqual(stream.offset % len(text), 0)

    def test_the_interpreter_may_exit_while_a_daemon_searches(self):
        script = """
            import kmpdfa, threading, time
            class Lingering:
                def __del__(self, sleep=time.sleep):
                    sleep(0.1)
            time.lingering = Lingering()
            def search(dfa=kmpdfa.compile("needle"), text=bytearray(1 << 20)):
                while True:
                    dfa.find_all(text)
            threading.Thread(target=search, daemon=True).start()
        """
        self.assertEqual(run_script(script), (0, "", ""))
