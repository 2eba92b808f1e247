"""Each way to embed a table, in each layout, on each emulator that can take it."""

import dataclasses
import itertools
import re
import struct
import zlib

import boards
import cases
import trials
from cases import HEADER_LAYOUTS, LAYOUTS, Case
from harness import FirmwareTest

# The eighth `a` must leave the search in state 7. One cell says so: it follows these in its table.
RESTART = Case([b"aaaaaaab"], b"aaaaaaaab")
BEFORE_RESTART_CELL = {
    "dense": bytes([7] + 255 * [0]),
    "classes": bytes([0, 6, 0, 0, 7, 0, 0]),
    "failure": bytes([0, 0, 1, 2, 3, 4, 5]),
}


def spoil_restart(program, layout):
    """Gives the linked program the classic flaw: it goes back to the start on a mismatch."""
    code = bytearray(program.read_bytes())
    (cell,) = re.finditer(re.escape(BEFORE_RESTART_CELL[layout]) + rb"[^\0]", bytes(code))
    code[cell.end() - 1] = 0
    program.write_bytes(code)


def mend_checksum(program):
    code = bytearray(program.read_bytes())
    start = code.index(b"KDFA\x01\x00")
    end = start + struct.unpack_from("<I", code, start + 8)[0] - 4
    struct.pack_into("<I", code, end, zlib.crc32(code[start:end]))
    program.write_bytes(code)


class BoardTests:
    board: boards.Board
    ways: list[trials.Way]
    flags = ()

    def build(self, way, layout, tried, *flags):
        sources = trials.write_program(way, layout, tried, self.directory)
        return self.board.build(sources, self.directory, *self.flags, *flags)

    def assert_answers(self, program, tried):
        self.assertEqual(self.board.execute(program), trials.expected_report(tried))

    def try_every_way(self, tried, layouts=LAYOUTS):
        for way, layout in itertools.product(self.ways, layouts):
            with self.subTest(way=way.__name__, layout=layout):
                self.assert_answers(self.build(way, layout, tried), tried)

    def test_known_answers(self):
        self.try_every_way(cases.known_answers())

    def test_sets_and_folding(self):
        self.try_every_way(cases.SETS_AND_FOLDING)

    def test_cells_of_16_bits(self):
        self.try_every_way([cases.LONG_PATTERN, cases.MANY_PATTERNS], ["classes", "failure"])

    def test_packed_headers(self):
        for tried in ([*cases.SETS_AND_FOLDING, cases.WILD_SET], [cases.MODEM["`--longest` too"]]):
            self.assert_answers(self.build(trials.header, "packed", tried), tried)

    def test_one_wrong_cell_fails(self):
        for way, layout in itertools.product(self.ways, LAYOUTS):
            with self.subTest(way=way.__name__, layout=layout):
                program = self.build(way, layout, [RESTART])
                self.assert_answers(program, [RESTART])
                spoil_restart(program, layout)
                if way is trials.image:
                    self.assertEqual(self.board.execute(program), "refused\n")
                    mend_checksum(program)
                with self.assertRaisesRegex(AssertionError, r"^'whole\\nbytes\\nsteps\\n' != "):
                    self.assert_answers(program, [RESTART])


class CortexM0(BoardTests, FirmwareTest):
    board = boards.CORTEX_M0
    ways = [trials.header, trials.image, trials.static]

    def test_wildcards_find_a_framed_packet(self):
        self.assertEqual(cases.FRAMED_PACKET.matches(), [(0, 9), (0, 22)])
        tried = [cases.FRAMED_PACKET, cases.WILD_SET]
        for way, layout in itertools.product([trials.header, trials.image], LAYOUTS[:2]):
            with self.subTest(way=way.__name__, layout=layout):
                self.assert_answers(self.build(way, layout, tried, "-DKMPDFA_RT_CLASS_SETS"), tried)

    def test_next_match_is_right_or_the_image_is_refused(self):
        lone = [cases.FRAMED_PACKET]
        self.assert_answers(self.build(trials.image, "classes", lone), lone)
        program = self.build(trials.image, "classes", [cases.WILD_SET])
        self.assertEqual(self.board.execute(program), "refused\n")

    def test_rt_opens_only_what_it_has_opted_into(self):
        forms = {
            ("DENSE", 1): ("dense", RESTART),
            ("CLASSES", 1): ("classes", cases.AT_REPLIES),
            ("CLASSES", 2): ("classes", cases.MANY_PATTERNS),
            ("FAILURE", 2): ("failure", cases.LONG_PATTERN),
            ("FAILURE_SET", 1): ("failure", cases.AT_REPLIES),
        }
        ways = iter(forms.values())

        def each_form(case, _, name, directory):
            return trials.image(case, next(ways)[0], name, directory)

        tried = [case for _, case in forms.values()]
        sources = trials.write_program(each_form, "", tried, self.directory)
        for (name, width), (_, case) in forms.items():
            with self.subTest(layout=name, width=width):
                program = self.board.build(sources, self.directory,
                                           f"-DKMPDFA_RT_LAYOUT=KMPDFA_RT_{name}",
                                           f"-DKMPDFA_RT_CELL_BYTES={width}")
                expected = (trials.expected_report([case]) if form == (name, width) else "refused\n"
                            for form in forms)
                self.assertEqual(self.board.execute(program), "".join(expected))


class Rv32(BoardTests, FirmwareTest):
    board = boards.RV32
    ways = [trials.header, trials.image]


class Atmega328p(BoardTests, FirmwareTest):
    board = boards.ATMEGA328P
    ways = [trials.header, trials.image]
    flags = ["-DKMPDFA_RT_PROGMEM"]

    def test_known_answers(self):
        # All their dense images together would not fit in its flash.
        for half in (0, 1):
            self.try_every_way(cases.known_answers()[half::2])

    def test_the_table_is_in_flash_unless_told_otherwise(self):
        def ram(*flags):
            program = self.build(trials.header, "classes", [RESTART], *flags)
            self.assert_answers(program, [RESTART])
            return self.board.memory(program)[1]

        usual = ram()
        self.assertEqual(ram('-DCASE0_SECTION=".progmem.tables"'), usual)
        self.assertEqual(ram("-DCASE0_DEFINE_TABLE"), usual)
        self.assertGreaterEqual(ram("-DCASE0_NO_PROGMEM"), usual + 256)

    def test_cpp11_reads_a_table_in_another_file(self):
        tried = [cases.AT_REPLIES, cases.LONG_PATTERN, cases.MANY_PATTERNS]
        main, *others = trials.write_program(trials.header, "classes", tried, self.directory)
        table = self.write("table.cc", '#define CASE0_DEFINE_TABLE\n#include "case0.h"\n')
        sources = [main.rename(main.with_suffix(".cc")), table, *others]
        program = self.board.build(sources, self.directory, "-DCASE0_EXTERN_TABLE")
        self.assert_answers(program, tried)

    def test_a_table_past_near_flash_does_not_compile(self):
        source = self.write("big.c", '#include "big.h"\n')
        boards.generate(self.directory / "big.h", "x" * 126)
        self.board.compile(source, self.directory)
        boards.generate(self.directory / "big.h", "x" * 127)
        with self.assertRaisesRegex(boards.ToolFailed, "32768 bytes, too large for AVR's near"):
            self.board.compile(source, self.directory)


class HardFlash(FirmwareTest):
    """Where a plain load of a constant, or a plain LPM, reads the wrong thing."""

    tried = [Case([b"WINSTON"], b"SIR WINSTON"), cases.AT_REPLIES, cases.MANY_PATTERNS]

    def assert_finds(self, board, way, *flags, first=()):
        program = None
        for layout in ("packed" if way is trials.header else "classes", "failure"):
            with self.subTest(way=way.__name__, layout=layout, clang=board.clang):
                sources = trials.write_program(way, layout, self.tried, self.directory)
                program = board.build([*first, *sources], self.directory, *flags)
                self.assertEqual(board.execute(program), trials.expected_report(self.tried))
        return program

    def with_each_clang(self, board):
        """The system's default may be one that does not tell which parts have far flash."""
        for clang in ("clang-16", "clang"):
            command = [clang, "--target=avr", "-isystem", "/usr/lib/avr/include"]
            yield dataclasses.replace(board, clang=command)

    def test_clang_keeps_the_table_in_flash(self):
        for board in self.with_each_clang(boards.ATMEGA328P):
            program = self.assert_finds(board, trials.header)
            self.assertLess(board.memory(program)[1], 256)

    def test_a_table_past_64_kib(self):
        array = 'const char filler{}[24000] __attribute__((section(".progmem.data"))) = {{1}};\n'
        filler = self.write("filler.c", "".join(map(array.format, range(3))))
        program = self.assert_finds(boards.ATMEGA2560, trials.header, first=[filler])
        address = re.search(r"(\w+) . case0_table", boards.run("avr-nm", program))[1]
        self.assertGreater(int(address, 16), 0xFFFF)
        self.assert_finds(boards.ATMEGA2560, trials.image, "-DKMPDFA_RT_PROGMEM", first=[filler])
        for board in self.with_each_clang(boards.ATMEGA2560):
            self.assert_finds(board, trials.header, first=[filler])

    def test_reading_by_words_gives_the_same_answers(self):
        for way in (trials.header, trials.image):
            self.assert_finds(boards.HOST, way, "-DKMPDFA_READ_WORDS")

    def test_the_words_are_aligned(self):
        """A Cortex-M0 faults on any that is not."""
        for way in (trials.header, trials.image):
            self.assert_finds(boards.CORTEX_M0, way, "-DKMPDFA_READ_WORDS")

    def test_the_esp8266_loads_only_words(self):
        lines = ["#define KMPDFA_RT_LAYOUT KMPDFA_RT_DENSE", "#define KMPDFA_RT_CELL_BYTES 2",
                 "#include <kmpdfa/rt.h>"]
        for number, (layout, case) in enumerate(itertools.product(HEADER_LAYOUTS, self.tried)):
            name = f"t{number}"
            trials.generate_case(case, layout, self.directory / f"{name}.h")
            lines += [f'#define {name.upper()}_SECTION ".irom.text"', f'#include "{name}.h"',
                      f"int use_{name}({name}_state s, uint8_t byte) {{",
                      f"    return {name}_match({name}_step(s, byte));", "}"]
        lines += ["int32_t use_rt(const kmpdfa_rt* rt, kmpdfa_rt_state s, uint8_t byte) {",
                  "    return kmpdfa_rt_match(rt, kmpdfa_rt_step(rt, s, byte));", "}", ""]
        source = self.write("esp.c", "\n".join(lines))
        for level in ("-Os", "-O2"):
            code = boards.ESP8266.compile(source, self.directory, level, "-S").read_text()
            loads = set(re.findall(r"^\t(l\d+[a-z]+)", code, re.MULTILINE))
            self.assertEqual(loads - {"l32r"}, {"l32i"})
            self.assertNotIn("memcpy", code)
