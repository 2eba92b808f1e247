"""kmpdfa-find on pipes, devices, terminals, and files that are huge or change under it."""

import os
import pty
import select
import signal
import termios

from support import ToolTest

MIB = 1 << 20


class PipeTest(ToolTest):
    def test_a_match_is_printed_when_it_arrives(self):
        for blocking in (True, False):
            process = self.start_tool("OK", preexec_fn=lambda: os.set_blocking(0, blocking))
            for sent, printed in ((b"-OK O", b"1:OK\n"), (b"K", b"4:OK\n")):
                process.stdin.write(sent)
                self.assertEqual(self.next_bytes(process.stdout), printed)
            self.assertEqual(process.communicate(), (b"", b""))
            self.assertEqual(process.returncode, 0)

    def test_a_search_that_is_done_waits_for_no_more(self):
        for options, printed in ((["-q"], b""), (["-m1"], b"1:OK\n"), (["--range=:2"], b"1:OK\n")):
            process = self.start_tool(*options, "OK")
            process.stdin.write(b"-OK")
            self.assertEqual(process.wait(120), 0)
            self.assertEqual(process.stdout.read(), printed)

    def test_a_closed_output_ends_it_quietly(self):
        for inherited in (
            lambda: None,
            lambda: signal.signal(signal.SIGPIPE, signal.SIG_IGN),
            lambda: signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGPIPE]),
        ):
            process = self.start_tool("--hex", "00", "/dev/zero", preexec_fn=inherited)
            self.assertTrue(self.next_bytes(process.stdout).startswith(b"0:\\x00\n"))
            process.stdout.close()
            self.assertEqual(process.wait(120), -signal.SIGPIPE)
            self.assertEqual(process.stderr.read(), b"")


class FileTest(ToolTest):
    def test_files_of_no_known_size(self):
        self.assert_prints(["Name:", "/proc/self/status"], b"0:Name:\n")
        self.assert_prints(["-c", "--range", "1M:2M", "--hex", "0000", "/dev/zero"], b"%d\n" % MIB)

    def test_offsets_count_from_where_standard_input_stands(self):
        with open(self.directory / self.write("text", "ab-ab"), "rb", buffering=0) as file:
            file.seek(1)
            self.assert_prints(["ab"], b"2:ab\n", stdin=file)

    def test_max_count_leaves_standard_input_just_after_the_match(self):
        self.write_sparse("text", 9 * MIB, {2: b"abc abcd", 6 * MIB: b"abc"})
        for options, place in (
            (["-m0"], 1),
            (["-m1"], 5),
            (["-m2", "--context=9"], 9),
            (["-m2", "--longest", "-e", "abcd", "-e", "abcd-and-more"], 10),
            (["-m3", "-j1"], 6 * MIB + 3),
            (["-m3", "-j3", "-c"], 6 * MIB + 3),
            (["-m4"], 9 * MIB),
            ([], 9 * MIB),
        ):
            with self.subTest(options), open(self.directory / "text", "rb", buffering=0) as file:
                file.seek(1)
                self.assertEqual(self.run_tool(*options, "-e", "abc", stdin=file).stderr, b"")
                self.assertEqual(file.tell(), place)

    def test_a_match_across_every_read(self):
        places = [(1 << power) - 3 for power in range(10, 22)]
        self.write_sparse("text", 3 * MIB, dict.fromkeys(places, b"needle"))
        expected = b"".join(b"%d:needle\n" % place for place in places)
        self.assert_prints(["needle", "text"], expected)
        self.assert_prints(["needle"], expected, input=(self.directory / "text").read_bytes())

    def test_offsets_past_4_gib(self):
        edge = 1 << 32
        self.write_sparse("text", edge + 16 * MIB, {edge - 3: b"needle", edge + 9 * MIB: b"needle"})
        for threads in ("-j1", "-j3"):
            arguments = [threads, "--range", f"{edge - 16 * MIB}:", "needle", "text"]
            self.assert_prints(arguments, b"4294967293:needle\n4304404480:needle\n")
        arguments = ["--hex-offsets", "--range=4G:", "needle", "text"]
        self.assert_prints(arguments, b"0x100900000:needle\n")

    def change_during_search(self, threads, change):
        """The output for a file that `change` is given while a full pipe holds the search up."""
        self.write_sparse("text", 512 * MIB, {0: b"a" * 60000, 511 * MIB: b"a"})
        process = self.start_tool(threads, "a", "text")
        first = self.next_bytes(process.stdout)
        with open(self.directory / "text", "ab") as file:
            change(file)
        rest, errors = process.communicate()
        self.assertEqual((process.returncode, errors), (0, b""))
        return [int(line[:-2]) for line in (first + rest).splitlines()]

    def test_a_file_cut_short(self):
        for threads in ("-j1", "-j3"):
            found = self.change_during_search(threads, lambda file: file.truncate(MIB + 1))
            self.assertTrue(found == list(range(60000)))

    def test_a_file_that_grows(self):
        found = self.change_during_search("-j3", lambda file: file.write(b"a"))
        self.assertEqual(found[59999:], [59999, 511 * MIB, 512 * MIB])


class ProgressTest(ToolTest):
    def setUp(self):
        super().setUp()
        screen, self.terminal = pty.openpty()
        self.addCleanup(os.close, self.terminal)
        self.screen = open(screen, "rb", buffering=0)
        self.addCleanup(self.screen.close)

    def read_until(self, end):
        shown = b""
        while end not in shown:
            shown += self.next_bytes(self.screen)
        return shown

    def test_progress_is_for_a_terminal_and_gives_way_to_matches(self):
        piped = self.start_tool("OK")
        process = self.start_tool("OK", stdout=self.terminal, stderr=self.terminal)
        sent = 0
        while not select.select([self.screen], [], [], 0.05)[0]:
            self.assertLess(sent, 2000, "no progress was shown")
            piped.stdin.write(b"-")
            sent += process.stdin.write(b"-")
        process.communicate(b"OK-")
        line = rb"[\d.]+ KiB searched in \(standard input\)\r\r {36}\r"
        self.assertRegex(self.read_until(b"OK\r\n"), rb"\A(%s)+%d:OK\r\n" % (line, sent))
        self.assertEqual(piped.communicate(b"-"), (b"", b""))

    def test_progress_in_a_file_gives_its_share_and_fits_the_line(self):
        termios.tcsetwinsize(self.terminal, (24, 60))
        self.start_tool("OK", self.write_sparse("n" * 90, 1 << 40, {}), stderr=self.terminal)
        line = self.read_until(b"\r").split(b"\r")[0]
        self.assertRegex(line, rb"\A[\d.]+ .iB of 1\.0 TiB searched \(\d+%\) in n+\Z")
        self.assertEqual(len(line), 59)
