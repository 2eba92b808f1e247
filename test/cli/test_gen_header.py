"""Generated headers, compiled and run on this machine by the harness that the emulators use."""

import dataclasses
import json
import pathlib
import random
import re
import shutil
import sys

from support import ToolTest, each_after_e

sys.path.append(str(pathlib.Path(__file__).resolve().parents[1] / "firmware"))

import boards
import cases
import trials
from boards import HOST
from cases import CONSTANT_TIME_LAYOUTS, HEADER_LAYOUTS, Case, LineCase

AWKWARD = [b"*/", b"/*", b"/*/", b"??/", b"???/", b"a\nb", b"a\r", b"end\\", b'"', b"@name@", b"\0"]
AWKWARD += [b"x" * 19 + b"*" + b"y" * 9 + b"/" + b"x" * 19, bytes(range(256))]
WILD = [cases.FRAMED_PACKET, cases.WILD_SET]
LINES = [LineCase([b"$G?GGA"], b"", longest=True), *cases.MODEM.values()]


class HeaderTest(ToolTest):
    tool = "gen"

    def source(self, name, *lines):
        return self.directory / self.write(name, "\n".join(lines) + "\n")

    def generate(self, name, *arguments):
        self.output("--name", name, "-o", f"{name}.h", *arguments)
        return (self.directory / f"{name}.h").read_text("ascii")


class Answers(HeaderTest):
    def assert_answers(self, tried, *flags, layouts=HEADER_LAYOUTS):
        for layout in layouts:
            with self.subTest(layout=layout):
                sources = trials.write_program(trials.header, layout, tried, self.directory)
                program = HOST.build(sources, self.directory, *flags)
                self.assertEqual(HOST.execute(program), trials.expected_report(tried))

    def test_known_answers_with_signed_char(self):
        self.assert_answers(cases.known_answers() + cases.SETS_AND_FOLDING, "-fsigned-char")

    def test_random_cases_with_unsigned_char(self):
        rng = random.Random(1977)
        self.assert_answers([cases.random_case(rng) for _ in range(30)], "-funsigned-char")

    def test_wildcards(self):
        self.assert_answers(WILD, layouts=CONSTANT_TIME_LAYOUTS)

    def test_awkward_patterns(self):
        text = b" ".join(AWKWARD)
        self.assert_answers([Case([pattern], text) for pattern in AWKWARD] + [Case(AWKWARD, text)])

    def test_the_edges_of_8_bits(self):
        runs = [Case([b"a" * length], b"a" * 258 + b"ba") for length in (255, 256)]
        every_byte = [bytes([byte]) for byte in range(256)]
        sets = [Case(every_byte + more, bytes(range(256)) + b"zz") for more in ([], [b"zz"])]
        self.assert_answers(runs + sets)

    def test_states_of_32_bits(self):
        case = Case([b"a" * 65535 + b"b"], b"a" * 65540 + b"bb", starts=[5])
        self.assert_answers([case], "-O0", layouts=["classes", "failure"])

    def test_lines(self):
        rng = random.Random(25)
        tried = [cases.random_line_case(rng, longest) for longest in 12 * (False, True)]
        self.assertGreater(sum(past > 1 for case in tried for *_, past in case.reports()), 10)
        far_past = LineCase([b"a", b"a" * 300], b"a" * 299 + b"b\n" + b"a" * 301, longest=True)
        self.assert_answers([*tried, far_past, *LINES[1:]], layouts=CONSTANT_TIME_LAYOUTS)
        for case in tried:
            self.assert_the_library_agrees(dataclasses.replace(case, text=case.text + b"\n"))

    def assert_the_library_agrees(self, case):
        """Of the library's matches, a header has the longest at each end, or within each line."""
        patterns = ["--hex", *each_after_e(case.in_hex()), *(["-i"] if case.ignore_case else [])]
        result = self.run_tool("--json", "--line-start", *patterns, tool="find", input=case.text)
        hits = map(json.loads, result.stdout.split(b"\n")[:-1])
        found = [(hit["begin"], hit["end"], hit["index"]) for hit in hits]
        longest = {}
        for begin, end, index in sorted(found, key=lambda hit: (hit[0] - hit[1], hit[2])):
            if not (case.longest and b"\n" in case.text[begin : end - 1]):
                longest.setdefault(begin if case.longest else end, (index, end))
        reported = [(index, end - past) for index, end, past in case.reports()]
        self.assertEqual(reported, [longest[key] for key in sorted(longest)])

    def test_a_reply_is_reported_as_soon_as_no_longer_one_can_be(self):
        text = b"OK\nBOOK\n+CREG: 0\n+CREG: 2,1\n+CREG:\n"
        case = LineCase([b"OK", b"+CREG:", b"+CREG: 0"], text, longest=True)
        self.assertEqual(case.reports(), [(0, 2, 0), (2, 16, 0), (1, 25, 2), (1, 35, 1)])
        self.assert_answers([case], layouts=["packed"])


class Compiling(HeaderTest):
    def test_no_compiler_warns(self):
        shapes = [Case([b"Ok"], b"", ignore_case=True), cases.LONG_PATTERN, Case(AWKWARD[:-1], b"")]
        includes = []
        for layout in HEADER_LAYOUTS:
            more = {"failure": [], "packed": WILD + LINES}.get(layout, WILD + LINES[:1])
            for case in [*shapes, cases.MANY_PATTERNS, *more]:
                name = f"{layout}{len(includes)}.h"
                trials.generate_case(case, layout, self.directory / name)
                includes.append(f'#include "{name}"')
        source = self.source("all.c", *includes, *includes)
        for compiler in ("gcc", shutil.which("clang-16") or "clang"):
            for standard in ("c99", "c2x", "c++11", "c++20"):
                with self.subTest(compiler=compiler, standard=standard):
                    language = "-xc++" if "++" in standard else "-xc"
                    boards.run(compiler, language, f"-std={standard}", *boards.WARNINGS,
                               "-fsyntax-only", source)

    def test_only_two_standard_headers_are_needed(self):
        includes = re.findall(r"#\s*include (.*)", self.generate("a", "OK"))
        self.assertEqual(includes, ["<stddef.h>", "<stdint.h>"])

    def test_sizes_are_the_compilers(self):
        for patterns in (["a" * 255], ["a" * 256], ["a" * 257], ["-e", "b" * 300, "-e", "ab"]):
            lines = []
            for row in self.output("--sizes", *patterns).decode().splitlines()[1:]:
                layout, table, state, _ = row.split()
                self.generate(layout, "--layout", layout, *patterns)
                lines.append(f'#include "{layout}.h"')
                lines.append(f'static_assert(sizeof {layout}_table == {table}, "");')
                lines.append(f'static_assert(sizeof({layout}_state) == {state}, "");')
            self.assertEqual(state, "1" if patterns == ["a" * 255] else "2")
            HOST.compile(self.source("sizes.cc", *lines), self.directory)

    def test_two_headers_of_one_name_clash(self):
        self.write("other.h", self.generate("a", "--hex", "4F ??"))
        self.generate("a", "--hex", "4F 00")
        with self.assertRaisesRegex(boards.ToolFailed, "redefinition"):
            HOST.compile(self.source("a.c", '#include "a.h"', '#include "other.h"'), self.directory)


class Placing(HeaderTest):
    def test_files_share_one_table(self):
        self.generate("a", "--layout", "failure", "WINSTON")
        step = "int {}(uint8_t byte) {{ return a_step(byte & 7, byte); }}".format
        one = self.source("one.c", '#include "a.h"', 'int two(uint8_t byte);', step("one"),
                          "int firmware_main(void) { return one('W') + two('W') != 2; }")
        two = self.source("two.cc", '#include "a.h"', 'extern "C" ' + step("two"))
        table = self.source("table.c", "#define A_DEFINE_TABLE", '#include "a.h"')

        def copies(sources, *flags):
            program = HOST.build(sources, self.directory, "-O0", "-fno-exceptions", *flags)
            HOST.execute(program)
            return program.read_bytes().count(b"WINSTON")

        self.assertEqual(copies([one, two]), 2)
        self.assertEqual(copies([one, two, table], "-DA_EXTERN_TABLE"), 1)

    def test_the_section_is_the_macros_or_else_the_options(self):
        source = self.source("a.c", "#define A_DEFINE_TABLE", '#include "a.h"')
        for options, flags, section in (
            ([], [], ".rodata"),
            (["--section", ".tables"], [], ".tables"),
            (["--section", ".tables"], ['-DA_SECTION=".fast"'], ".fast"),
        ):
            self.generate("a", "OK", *options)
            symbols = boards.run("objdump", "-t", HOST.compile(source, self.directory, *flags))
            self.assertEqual(re.search(r"(\S+)\s+\w+ a_table$", symbols, re.MULTILINE)[1], section)


class Enumerators(HeaderTest):
    def enumerators(self, name, *patterns):
        header = self.generate(name, *each_after_e(patterns))
        HOST.compile(self.source("a.c", f'#include "{name}.h"'), self.directory)
        found = re.findall(r"^    (\w+) = (\d+)\b", header, re.MULTILINE)
        self.assertEqual([int(index) for _, index in found], list(range(len(patterns))))
        return [enumerator for enumerator, _ in found]

    def test_they_spell_their_patterns(self):
        self.assertEqual(
            self.enumerators("at", "OK\r\n", "ok", "+CME ERROR:", "> ", "é", "ok", "ok 2"),
            ["AT_OK_CR_LF", "AT_ok", "AT_PLUS_CME_ERROR_COLON", "AT_GT_SPACE", "AT_xC3_xA9",
             "AT_ok_3", "AT_ok_2"],
        )

    def test_names_replace_the_spellings(self):
        listed = ["--columns=name,pattern", "-f", self.write("list", "got_ip\tWIFI GOT IP\n")]
        for flags, expected in (
            (["-e", "OK", "--layout=failure"], ["AT_GOT_IP", "AT_OK"]),
            (["--encoding=utf-8,utf-16le"], ["AT_GOT_IP_UTF8", "AT_GOT_IP_UTF16LE"]),
        ):
            header = self.generate("at", *listed, *flags)
            self.assertEqual(re.findall(r"(?m)^    (\w+) = \d", header), expected)

    def test_past_is_taken_only_where_a_header_has_it(self):
        self.assertEqual(self.enumerators("A", "past"), ["A_past"])
        self.generate("A", "--line-start", "--longest", "past")
        HOST.compile(self.source("a.c", '#include "A.h"'), self.directory)

    def test_look_alikes_keep_their_names_in_any_order(self):
        patterns = ["+", "PLUS", "a b", "a_b", "a  b", "a SPACE b", "x" * 50 + "1", "x" * 50 + "2"]
        forward = self.enumerators("a", *patterns)
        self.assertEqual(self.enumerators("a", *reversed(patterns)), forward[::-1])
        self.assertEqual(forward[:2], ["A_PLUS", "A_PLUS_6E6774B5"])

    def test_wildcards_are_spelled_in_hex(self):
        header = self.generate("a", "--hex", *each_after_e(["B5 ?? 6?", "B5 00 60", "(01|03) ??"]))
        self.assertIn("A_B5_xx_6x = 0, /* B5 ?? 6? */", header)
        self.assertRegex(header, r"A_01_03_xx_[0-9A-F]{8} = 2 ")

    def test_a_choice_of_strings_is_not_called_by_its_first(self):
        header = self.generate("a", "--hex", *each_after_e(["(4142|4344)45", "414245"]))
        self.assertRegex(header, r"A_41_42_43_44_45_[0-9A-F]{8} = 0, /\* \(41 42\|43 44\) 45 \*/")
        self.assertIn('A_ABE = 1 /* "ABE" */', header)

    def test_bases_are_spelled_in_their_codes(self):
        codes = ["GACA", "GAATTC", "GAAUUC", "WGATAR", "RYSWKMBDHVN"]
        header = self.generate("a", "--iupac", *each_after_e(code.lower() for code in codes))
        self.assertEqual(re.findall(r"(?m)^    A_(\w+) = \d", header), codes)

    def test_folding_does_not_change_them(self):
        names = re.compile(r"(?m)^    (\w+) = \d").findall
        utf16 = ["--encoding", "utf-16le", "Ok"]
        texts = [["--encoding", name, "Ké𐐀ς"] for name in ("utf-8", "utf-16le", "utf-16be")]
        for pattern, folding in ((utf16, "-i"), *((text, "--unicode-case") for text in texts)):
            self.assertEqual(names(self.generate("a", *pattern, folding)),
                             names(self.generate("a", *pattern)))

    def test_folding_in_utf16_may_need_rows(self):
        arguments = ["--layout", "failure", "-i", "--encoding", "utf-16le", "USB диск"]
        self.assert_refused(arguments, "UTF-16", "-i", "classes")

    def test_they_avoid_names_that_are_taken(self):
        self.enumerators("A", "step", "scan", "match", "state", "table", "SECTION", "NO PROGMEM")
        for name in ("size", "uint8", "int_fast16"):
            self.enumerators(name, "MAX", "MIN", "C")
        self.assertEqual(self.enumerators("level", "MAX"), ["LEVEL_MAX"])
