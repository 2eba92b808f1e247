"""kmpdfa-gen's options and refusals. test_gen_header.py tries the C that it writes."""

import hashlib
import os
import pty
import random
import re

from support import DOCS, ToolTest, each_after_e


class GenTest(ToolTest):
    tool = "gen"

    def read(self, name):
        return (self.directory / name).read_bytes()

    def layout_of(self, *arguments):
        return re.search(r"The (\w+) layout", self.output(*arguments).decode())[1]

    def sizes(self, *arguments):
        rows = map(str.split, self.output("--sizes", *arguments).decode().splitlines()[1:])
        return {layout: tuple(map(int, figures[:3])) for layout, *figures in rows}


class Formats(GenTest):
    def test_a_header_is_dense_unless_asked(self):
        self.assertEqual(self.layout_of("WINSTON"), "dense")
        self.assertEqual(self.layout_of("x" * 9000), "dense")
        for layout in ("classes", "failure", "packed"):
            self.assertEqual(self.layout_of("--layout", layout, "WINSTON"), layout)

    def test_the_output_depends_on_the_patterns_alone(self):
        expected = self.output("-e", "OK", "-e", "é")
        elsewhere = os.environ | {"LC_ALL": "C.UTF-8", "TZ": "Asia/Tokyo", "KMPDFA_ISA": "scalar"}
        self.output("--hex", "-f", self.write("list", "4f4b\nc3a9\n"), "-o", "a.h", env=elsewhere)
        self.assertEqual(self.read("a.h"), expected)

    def test_the_extension_chooses_unless_format_does(self):
        header, image = self.output("OK"), self.output("--format", "image", "OK")
        self.assertTrue(image.startswith(b"KDFA"))
        for name, options, expected in (
            ("a.kdfa", [], image),
            ("a.bin", [], header),
            ("b.kdfa", ["--format", "header"], header),
            ("b.h", ["--format", "image"], image),
        ):
            self.output("OK", "-o", name, *options)
            self.assertEqual(self.read(name), expected, name)

    def test_an_image_stands_for_its_patterns(self):
        patterns = ["-i", "-e", "OK", "-e", "Error"]
        self.output(*patterns, "--layout", "classes", "-o", "a.kdfa")
        table = ["--table", "a.kdfa"]
        self.assertEqual(self.output(*table, "--format", "image"), self.read("a.kdfa"))
        self.assertEqual(self.output(*table), self.output(*patterns, "--layout", "classes"))
        self.assertEqual(self.output(*table, "--layout", "dense"), self.output(*patterns))

    def test_format_2_stands_for_its_patterns_too(self):
        for patterns in (["--layout", "failure", "-e", "a", "-e", "b"], ["--hex", "41 ?? 4?"]):
            self.output(*patterns, "-o", "a.kdfa")
            self.assertEqual(self.read("a.kdfa")[4], 2)
            self.assertEqual(self.output("--table", "a.kdfa"), self.output(*patterns))
            self.assertEqual(self.output("--table", "a.kdfa", "--layout", "classes"),
                             self.output(*patterns[-4:], "--layout", "classes"))

    def test_backslashes_get_a_note(self):
        result = self.run_tool(r"OK\r\n")
        self.assertEqual((result.returncode, result.stderr.count(b"--escapes")), (0, 1))
        self.assertIn(b"BACKSLASH", result.stdout)
        self.assertIn(b"OK_CR_LF", self.output("--escapes", r"OK\r\n"))


class FirstRelease(GenTest):
    """Each command makes the image that release 1.0 made of it, whose checksum stands here."""

    def test_images_keep_their_bytes(self):
        def words(count):
            digests = (hashlib.sha256(b"%d" % number).hexdigest()[:20] for number in range(count))
            return ["-f", self.write(f"{count}.txt", "\n".join(digests))]

        for arguments, checksum in (
            (["-i", *each_after_e(["OK", "Error"])], "0a309584"),
            (["--encoding", "utf-16le", "key"], "fe03a20b"),
            (["--max-bytes", "1K", "-e", "ab", "-e", "c"], "677018e9"),
            (["--max-table-bytes", "272", "--max-bytes", "1M", "-e", "ab", "-e", "c"], "677018e9"),
            (["--max-table-bytes", "100", "WINSTON"], "72736121"),
            (words(1000), "de2bc5dd"),
            (words(6000), "448492f8"),  # The library searches this one in the failure layout.
            (["--max-bytes", "1G", *words(9000)], "81b54f52"),  # Its dense table is over 128 MiB.
        ):
            with self.subTest(arguments=arguments):
                image = self.output("--format", "image", *arguments)
                self.assertEqual(image[-4:].hex(), checksum)


class Manual(GenTest):
    def test_the_page_and_the_help_have_the_same_options(self):
        page = DOCS / "man/kmpdfa-gen.1"
        options = re.compile(r"--[a-z-]+").findall
        self.assertEqual(
            set(options(page.read_text().replace("\\-", "-"))),
            set(options(self.output("--help").decode())),
        )


class Sizes(GenTest):
    def test_one_pattern(self):
        expected = {"dense": (2048, 1, 1), "classes": (312, 1, 1), "packed": (295, 1, 1),
                    "failure": (15, 1, 2)}
        self.assertEqual(self.sizes("WINSTON"), expected)

    def test_a_set(self):
        expected = {"dense": (4 * 256 + 2, 1, 1), "classes": (256 + 4 * 4 + 2, 1, 1),
                    "packed": (256 + 4 + 2 * 7 + 2, 1, 1), "failure": (4 * 3 + 2, 1, 3)}
        self.assertEqual(self.sizes("-e", "ab", "-e", "c"), expected)
        self.assertEqual(self.layout_of("--max-bytes", "273", "-e", "ab", "-e", "c"), "failure")

    def test_wildcards_have_no_failure_layout(self):
        expected = {"dense": (4 * 256, 1, 1), "classes": (256 + 4 * 2, 1, 1),
                    "packed": (256 + 2 + 2 * 5, 1, 1)}
        self.assertEqual(self.sizes("--hex", "41 ??"), expected)

    def test_a_list_too_large_for_rows(self):
        rng = random.Random(10)
        listing = self.write("keys", "\n".join(rng.randbytes(32).hex() for _ in range(8000)))
        for options in ([], ["--format", "image"]):
            sizes = self.sizes("--hex", "-f", listing, "--max-table-bytes", "8M", *options)
            self.assertGreater(sizes["classes"][0], 200 << 20)
            self.assertLess(sizes["failure"][0], 4 << 20)

    def test_worst_steps_follow_the_borders(self):
        self.assertEqual(self.sizes("aaaa")["failure"][2], 5)
        self.assertEqual(self.sizes("abacaba")["failure"][2], 4)

    def test_a_table_too_large_to_build_is_still_measured(self):
        sizes = self.sizes("--pattern-bytes", self.write("big", b"x" * 999_999))
        self.assertEqual(sizes["dense"], (1_000_000 * 256 * 4, 4, 1))

    def test_images_are_measured_whole(self):
        for patterns in (["WINSTON"], ["-e", "ab", "-e", "c"], ["--hex", "41 ?? 4?"]):
            for layout, (size, *_) in self.sizes("--format", "image", *patterns).items():
                image = self.output("--format", "image", "--layout", layout, *patterns)
                self.assertEqual(size, len(image))

    def test_lines_have_their_own_sizes(self):
        for flags in (["--line-start"], ["--line-start", "--longest"]):
            patterns = [*flags, "-e", "+CREG:", "-e", "+CREG: 0"]
            sizes = self.sizes(*patterns)
            self.assertEqual(list(sizes), ["dense", "classes", "packed"])
            for layout, (size, *_) in sizes.items():
                header = self.output(f"--max-bytes={size}", *patterns).decode()
                self.assertRegex(header, rf"The {layout} layout: \d+ states, {size} bytes")

    def test_a_named_file_is_written_too(self):
        self.assertEqual(self.sizes("OK", "-o", "a.h"), self.sizes("OK"))
        self.assertEqual(self.read("a.h"), self.output("OK"))

    def test_max_bytes_takes_the_fastest_that_fits(self):
        self.output("WINSTON", "-o", "a.kdfa")
        choices = {"2K": "dense", "2047": "classes", "312": "classes", "311": "packed",
                   "294": "failure"}
        for source in (["WINSTON"], ["--table", "a.kdfa"]):
            for limit, layout in choices.items():
                self.assertEqual(self.layout_of("--max-bytes", limit, *source), layout)
            self.assert_refused(["--max-bytes", "2047", "--layout", "dense", *source], "needs 2048")

    def test_max_bytes_counts_all_of_an_image(self):
        image = ["--format", "image", "WINSTON"]
        self.assertEqual(
            self.output("--max-bytes", "2048", *image), self.output("--layout", "classes", *image)
        )


class Runtime(GenTest):
    """What kmpdfa-gen tells of the macros of rt.h."""

    def test_sizes_name_the_layout_and_the_width_of_a_cell(self):
        for patterns, width, failure in ((["OK"], "1", "FAILURE"),
                                         (["-e", "a" * 300, "-e", "b"], "2", "FAILURE_SET")):
            lines = self.output("--sizes", "--format=image", *patterns).decode().splitlines()
            expected = [["KMPDFA_RT_CELL_BYTES", "KMPDFA_RT_LAYOUT"]]
            expected += ([width, "KMPDFA_RT_" + name] for name in ("DENSE", "CLASSES", failure))
            self.assertEqual([line.split()[-2:] for line in lines], expected)

    def test_an_image_that_needs_a_macro_gets_a_note(self):
        patterns = ["--hex", *each_after_e(["24 47 ?? 47 47 41", "B5 62 ?? ??", "0D 0A"])]
        result = self.run_tool(*patterns, "--layout=classes", "-o", "a.kdfa")
        self.assertEqual(result.returncode, 0)
        self.assertRegex(result.stderr, rb"\Akmpdfa-gen: note: .*KMPDFA_RT_CLASS_SETS.*\n\Z")
        self.output(*patterns, "-o", "a.h")
        self.output("--hex", "-e", "41 ?? 42", "-e", "43", "-o", "a.kdfa")


class Refusals(GenTest):
    def assert_harmless(self, arguments, *causes):
        self.write("old.h", "old")
        before = sorted(self.directory.iterdir())
        self.assert_refused([*arguments, "-o", "old.h"], *causes)
        self.assertEqual((self.read("old.h"), sorted(self.directory.iterdir())), (b"old", before))

    def test_a_name_that_is_no_identifier(self):
        for name in ("", "9lives", "a-b", "a b", "a\nb", "é", "a$", "int", "while"):
            with self.subTest(name=name):
                self.assert_harmless(["--name", name, "OK"], "no C identifier")

    def test_a_section_that_would_break_its_string(self):
        for section in ('a"b', "a\\", "a\nb", "a b"):
            with self.subTest(section=section):
                self.assert_harmless(["--section", section, "OK"], "the section")

    def test_a_section_for_an_image(self):
        self.assert_harmless(["--format", "image", "--section", ".a", "OK"], "--section")

    def test_a_place_that_the_table_cannot_express(self):
        for flag in ("-w", "--word-edges", "--word-chars=-", "--line-end", "-x"):
            named = "cannot express " + flag.split("=")[0]
            self.assert_harmless([flag, "OK"], "a header " + named)
            self.assert_harmless([flag, "--format=image", "OK"], "an image " + named)
        self.assert_harmless(["--line-start", "--format=image", "OK"], "--line-start")

    def test_what_lines_cannot_have(self):
        self.assert_harmless(["--longest", "OK"], "needs --line-start")
        self.assert_harmless(["--longest", "--format=image", "OK"], "--longest is for headers")
        self.assert_harmless(["--line-start", "--layout=failure", "OK"], "failure", "use packed")
        for sizes in ([], ["--sizes"]):
            self.assert_harmless(["--line-start", "--encoding=utf-16le", *sizes, "OK"], "UTF-16")
        listed = ["--escapes", "-f", self.write("list", "OK\\r\\n\n\\r\\nRING\n")]
        self.assert_harmless(["--line-start", "--longest", *listed], "line 2 of list has LF")

    def test_what_packed_cannot_have(self):
        self.assert_harmless(["--layout=packed", "--format=image", "OK"], "is for headers")
        self.assert_harmless(["--layout=packed", "x" * 65536], "at most 65536 states")
        self.assert_harmless(["--line-start", "--sizes", "x" * 65535], "at most 65536 states")
        rng = random.Random(3)
        keys = self.write("keys", "\n".join(rng.randbytes(4).hex() for _ in range(3000)))
        self.assert_harmless(["--layout=packed", "--hex", "-f", keys], "at most 65536 cells")
        self.assertNotIn("packed", self.sizes("--hex", "-f", keys))

    def test_a_name_that_cannot_be_an_enumerator(self):
        for name, cause in (("got ip", "no C identifier"), ("2g", "no C identifier"),
                            ("é", "no C identifier"), ("section", "AT_SECTION is a macro"),
                            ("Ready", "AT_READY stands for the pattern on line 1 of list"),
                            ("ok", "AT_OK stands for the pattern at index 2")):
            with self.subTest(name=name):
                listed = ["-f", self.write("list", f"ready\tRDY\n\n{name}\tIP\n"), "-e", "OK"]
                self.assert_harmless(["--name=at", "--columns=name,pattern", *listed],
                                     "of the pattern on line 3 of list", cause)

    def test_nothing_fits(self):
        self.assert_harmless(["--max-bytes", "14", "WINSTON"], "14", "failure needs 15 bytes")

    def test_wildcards_in_the_failure_layout(self):
        arguments = ["--layout", "failure", "--hex", "41 ??"]
        self.assert_harmless(arguments, "failure layout")
        self.assert_harmless([*arguments, "--max-bytes", "1M"], "failure layout")

    def test_a_table_past_the_limit(self):
        self.assert_harmless(["--max-table-bytes", "2047", "WINSTON"], "2048", "--max-table-bytes")

    def test_bad_arguments(self):
        self.assert_harmless([], "no pattern")
        self.assert_harmless([""], "empty")
        self.assert_harmless(["a", "b"], "unexpected argument")
        self.assert_harmless(["--format", "elf", "a"], "--format")
        self.assert_harmless(["--max-bytes", "-1", "a"], "--max-bytes")
        self.assert_harmless(["--table", self.write("a.kdfa", "text")], "a.kdfa")

    def test_a_failed_write(self):
        self.assert_refused(["OK", "-o", "absent/a.h"], "absent/a.h")
        # Not even root can make a file there.
        self.assert_refused(["OK", "-o", "/proc/a.h"], "in the folder /proc:")
        for options in ([], ["--format", "image"], ["--sizes"]):
            with self.subTest(options=options), open("/dev/full", "wb") as full:
                self.assert_refused(["OK", *options], "No space left", stdout=full)

    def test_an_image_to_a_terminal(self):
        ends = pty.openpty()
        for end in ends:
            self.addCleanup(os.close, end)
        self.assert_refused(["--format", "image", "OK"], "binary", stdout=ends[1])
