"""Under `ulimit -v`, each limit gives its refusal and not "out of memory"; a search stays small."""

import random
import re
import resource
import subprocess

from support import ToolTest

MIB = 1 << 20
TOOLS = ("find", "dot", "gen")


def address_space(mebibytes):
    """The options that run a tool under `ulimit -v`."""
    limit = (mebibytes * MIB,) * 2
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS, limit)}


LIMITED = address_space(100)
ROOMY = address_space(500)  # for a list at its limit, and the patterns in it


class RefusalTest(ToolTest):
    def assert_all_refuse(self, arguments, *causes, **options):
        for tool in TOOLS:
            with self.subTest(tool):
                self.assert_refused(arguments, *causes, tool=tool, **LIMITED, **options)

    def endless(self, *command):
        process = subprocess.Popen(command, cwd=self.directory, stdout=subprocess.PIPE)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process.stdout

    def test_a_pattern_over_the_limit(self):
        for size in (64 * MIB + 1, 1 << 40):
            self.write_sparse("pattern", size, {})
            self.assert_all_refuse(["--pattern-bytes", "pattern"], "pattern: ", "64 MiB")

    def test_a_pattern_at_the_limit(self):
        self.write_sparse("pattern", 64 * MIB, {})
        self.assert_prints(["-c", "--pattern-bytes", "pattern", "pattern"], b"1\n")

    def test_patterns_over_the_limit_in_all(self):
        self.write("list", (b"a" * MIB + b"\n") * 65)
        self.assert_refused(["-f", "list"], "line 65", "64 MiB", **ROOMY)
        self.write("list", b"a" * (32 * MIB + 1))
        self.assert_refused(["--encoding", "utf-16le", "-f", "list"], "64 MiB", **ROOMY)

    def test_short_patterns_over_the_limit_in_all(self):
        self.write("list", b"fourword\n" * (8 * MIB + 1))
        self.assert_refused(["-f", "list"], f"line {8 * MIB + 1}", "64 MiB", **ROOMY)

    def test_files_that_never_end(self):
        self.assert_all_refuse(["--pattern-bytes", "/dev/zero"], "/dev/zero", "64 MiB")
        self.assert_all_refuse(["--table", "/dev/zero"], "not a kmpdfa image")
        self.assert_refused(["-f", "/dev/zero"], "/dev/zero", "128 MiB", **ROOMY)
        for line in ("word", ""):
            self.assert_refused(["-f", "-"], "128 MiB", stdin=self.endless("yes", line), **ROOMY)

    def test_a_long_gap(self):
        causes = ("'4D 5A [58] 50 45'", "gap of 58 bytes", "--max-table-bytes")
        self.assert_all_refuse(["--hex", "4D 5A [58] 50 45", "--layout=classes"], *causes)
        self.assert_prints(["--hex", "4D 5A [58] 50 45"], b"", **LIMITED)
        self.assert_all_refuse(["--hex", "4D [4000000000]"], "64 MiB")

    def test_a_refusal_cites_the_limit_that_was_hit(self):
        narrow = ["--hex", "47 [187] 47", "--layout=classes"]
        wide = ["--hex", "4D 5A [58] 50 45", "--layout=dense"]
        self.assert_refused(narrow, "default limit of 2000000 states", "set --max-table-bytes")
        self.assert_refused(wide, f"limit of {128 * MIB} bytes")
        for limit in (MIB, 800 * MIB, 800 * MIB + 1):
            self.assert_refused([*wide, f"--max-table-bytes={limit}"], f"limit of {limit} bytes")

    def test_a_given_limit_holds_even_if_it_is_the_default(self):
        arguments = ["--hex", "4D 5A [22] 50 45", "--layout=dense"]
        self.assert_refused(arguments, f"limit of {128 * MIB} bytes")
        self.assert_prints([*arguments, "--max-table-bytes=800M"], b"")

    def test_wildcards_that_overlap_in_too_many_ways(self):
        lines = (f"{'??' * at}00{'??' * (20 - at)}{n:04x}" for n in range(100) for at in range(20))
        self.write("list", "\n".join(lines))
        arguments = ["--hex", "-f", "list"]
        self.assert_refused([*arguments, "--layout=classes"], "too many ways", "gap", **ROOMY)
        self.assert_prints(arguments, b"", **LIMITED)

    def test_an_image_that_never_ends(self):
        self.output("--format", "image", "-o", "image", "abc", tool="gen")
        endless = self.endless("cat", "image", "/dev/zero")
        self.assert_refused(["--table", "-"], "its header says", stdin=endless, **LIMITED)

    def test_a_table_over_the_limit(self):
        self.write("pattern", b"ab" * MIB)
        arguments = ["--layout", "dense", "--pattern-bytes", "pattern"]
        needed = f"needs {(2 * MIB + 1) * 1024} bytes"
        self.assert_refused(arguments, needed, "--max-table-bytes", "failure", **LIMITED)
        self.assert_refused([*arguments, "--max-table-bytes=4G"], "out of memory", **LIMITED)

    def test_a_set_over_the_limit(self):
        rng = random.Random(7)
        self.write("list", "\n".join(rng.randbytes(16).hex() for _ in range(100_000)))
        arguments = ["--hex", "-f", "list", "--layout", "classes"]
        self.assert_refused(arguments, "needs", "--max-table-bytes", "failure", **LIMITED)


class MemoryTest(ToolTest):
    def test_a_million_keys_need_under_a_gibibyte(self):
        keys = random.Random(7).randbytes(16_000_000).hex("\n", 16)
        self.write("list", keys)
        text = keys[:1000].encode()
        self.assert_prints(["-cf", "list"], b"30\n", input=text, **address_space(1024))

    def test_a_million_wildcard_patterns_need_memory_that_follows_the_list(self):
        keys = random.Random(7).randbytes(6_000_000).hex("\n", 6).split()
        self.write("list", "".join(f"??{key}\n" for key in keys))
        text = b"x" + bytes.fromhex(keys[-1])
        self.assert_prints(["--hex", "-cf", "list"], b"1\n", input=text, **address_space(300))

    def test_a_search_needs_under_32_mib(self):
        self.write_sparse("text", 256 * MIB, {})
        for options in (["-j1"], ["-j1000"], ["-j1000", "--no-overlap"]):
            process = self.start_tool(*options, "--hex", "0000", "text")
            printed = 0
            while printed < 64 * MIB:
                chunk = self.next_bytes(process.stdout)
                self.assertTrue(chunk)
                printed += len(chunk)
            with open(f"/proc/{process.pid}/status") as status:
                peak_kib = int(re.search(r"VmHWM:\s*(\d+)", status.read())[1])
            self.assertLess(peak_kib, 32 << 10, options)

    def test_a_search_makes_do_with_the_threads_it_can_start(self):
        self.write_sparse("text", 256 * MIB, {200 * MIB: b"needle"})
        expected = b"%d:needle\n" % (200 * MIB)
        for mebibytes in (16, 32, 64):
            self.assert_prints(["-j32", "needle", "text"], expected, **address_space(mebibytes))
