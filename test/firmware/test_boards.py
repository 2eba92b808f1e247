"""Each way to embed a table, in each layout, on each emulator that can take it."""

import itertools
import re
import struct
import zlib

import boards
import cases
import trials
from cases import LAYOUTS, Case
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

    def build(self, way, layout, tried, *flags):
        sources = trials.write_program(way, layout, tried, self.directory)
        return self.board.build(sources, self.directory, *flags)

    def assert_answers(self, program, tried):
        self.assertEqual(self.board.execute(program), trials.expected_report(tried))

    def try_every_way(self, tried, layouts=LAYOUTS):
        for way, layout in itertools.product(self.ways, layouts):
            with self.subTest(way=way.__name__, layout=layout):
                held = cases.held_by(layout, tried)
                self.assert_answers(self.build(way, layout, held), held)

    def test_known_answers(self):
        self.try_every_way(cases.known_answers())

    def test_sets_and_folding(self):
        self.try_every_way(cases.SETS_AND_FOLDING)

    def test_cells_of_16_bits(self):
        self.try_every_way([cases.LONG_PATTERN, cases.MANY_PATTERNS], ["classes", "failure"])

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


class Rv32(BoardTests, FirmwareTest):
    board = boards.RV32
    ways = [trials.header, trials.image]


class Atmega328p(BoardTests, FirmwareTest):
    board = boards.ATMEGA328P
    ways = [trials.header]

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
