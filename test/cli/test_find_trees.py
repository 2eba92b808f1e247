"""kmpdfa-find on directories and on many files."""

import os
import random

import oracle
from support import ToolTest


class TreeTest(ToolTest):
    def setUp(self):
        super().setUp()
        (self.directory / "top/b/empty").mkdir(parents=True)
        for name in ("top/c", "top/b/z", "top/B", "top/.hidden", "top/b.txt"):
            self.write(name, "-cat cat")
        self.write("top/b/dog", "dog")
        self.write("top/void", "")
        (self.directory / "top/link").symlink_to("c")
        (self.directory / "top/loop").symlink_to(".")
        (self.directory / "top/broken").symlink_to("absent")
        os.mkfifo(self.directory / "top/fifo")

    def test_files_come_in_sorted_order_and_no_link_is_followed(self):
        names = b"top/.hidden\ntop/B\ntop/b/z\ntop/b.txt\ntop/c\n"
        for operands in (["top"], ["top/"], []):
            self.assert_prints(["-rl", "cat", *operands], names)
        self.assert_prints(["-rL", "cat", "top"], b"top/b/dog\ntop/void\n")

    def test_a_link_that_is_named_is_followed(self):
        self.assert_prints(["-rl", "dog", "top/loop"], b"top/loop/b/dog\n")
        self.assert_prints(["-rl", "cat", "top/link"], b"top/link\n")

    def test_names_are_printed_for_a_directory(self):
        self.assert_prints(["-r", "cat", "top/b"], b"top/b/z:1:cat\ntop/b/z:5:cat\n")
        self.assert_prints(["-rc", "cat", "top/b"], b"top/b/dog:0\ntop/b/z:2\n")
        self.assert_prints(["-r", "--no-filename", "dog", "top"], b"0:dog\n")
        self.assert_prints(["-r", "dog", "top/b/dog"], b"0:dog\n")

    def test_a_file_called_dash_is_no_standard_input(self):
        self.write("-", "bird")
        self.assert_prints(["-r", "bird"], b"./-:0:bird\n")

    def test_the_status_of_a_listing_says_whether_anything_matched(self):
        self.assertEqual(self.output("-L", "bird", "top/c", status=1), b"top/c\n")
        self.assertEqual(self.output("-L", "cat", "top/c"), b"")
        self.assert_prints(["-l", "bird", "top/c"], b"")

    def test_a_listing_takes_the_place_of_other_output(self):
        self.assert_prints(["-Llc", "cat", "top/c"], b"top/c\n")
        self.assert_prints(["-l", "--json", "cat", "top/c"], b'{"file":"top/c"}\n')
        self.assert_prints(["-l", "--hex", "00", "/dev/zero"], b"/dev/zero\n")
        self.assertEqual(self.output("-rlq", "cat"), b"")

    def test_a_name_that_ends_with_nul_is_exact(self):
        name = self.write("new\nline", "bird")
        self.assert_prints(["-rl", "bird"], b"new\\nline\n")
        self.assert_prints(["-rlZ", "bird"], b"new\nline\0")
        self.assert_prints(["-HZ", "bird", name], b"new\nline\0" b"0:bird\n")
        self.assert_prints(["-HZc", "bird", name], b"new\nline\0" b"1\n")

    def test_a_directory_that_cannot_be_listed_does_not_stop_the_others(self):
        """Permissions would not hold root back, but a path that is too long does."""
        folder = os.open(self.directory / "top/b", os.O_RDONLY)
        for _ in range(20):
            os.mkdir("d" * 250, dir_fd=folder)
            outer, folder = folder, os.open("d" * 250, os.O_RDONLY, dir_fd=folder)
            os.close(outer)
        os.close(folder)
        result = self.run_tool("-rl", "dog", "top")
        self.assertEqual((result.returncode, result.stdout), (2, b"top/b/dog\n"))
        self.assertRegex(result.stderr, rb"\Akmpdfa-find: top/b/[d/]+: File name too long\n\Z")

    def test_the_output_is_not_searched(self):
        self.write("top/out", "dog\n")
        with open(self.directory / "top/out", "ab") as output:
            self.assert_refused(["-r", "dog"], "top/out: it is also the output", stdout=output)
        self.assertEqual((self.directory / "top/out").read_bytes(), b"dog\ntop/b/dog:0:dog\n")


class ManyFilesTest(ToolTest):
    def test_any_number_of_threads_prints_the_same(self):
        rng = random.Random(4)
        texts = {f"{i // 90:02}/{i:04}": bytes(rng.choices(b"ab-", k=i % 30)) for i in range(3000)}
        texts |= {"05/many": b"ab" * 5000, "20/large": bytes(5 << 20) + b"ab"}
        for name, text in texts.items():
            (self.directory / name).parent.mkdir(exist_ok=True)
            self.write(name, text)
        found = {n.encode(): list(oracle.occurrences(b"ab", texts[n])) for n in sorted(texts)}
        lines = b"".join(b"%s:%d:ab\n" % (name, at) for name in found for at in found[name])
        for options, expected in (
            ([], lines),
            (["--context=0"], lines),
            (["--last"], b"".join(b"%s:%d:ab\n" % (n, at[-1]) for n, at in found.items() if at)),
            (["-c"], b"".join(b"%s:%d\n" % (name, len(at)) for name, at in found.items())),
            (["-L"], b"".join(name + b"\n" for name, at in found.items() if not at)),
        ):
            for threads in ("-j1", "-j4"):
                self.assert_prints(["-r", threads, *options, "ab"], expected)
