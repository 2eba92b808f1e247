"""The Arduino library, from its ZIP alone. The build names that in KMPDFA_ARDUINO_ZIP."""

import dataclasses
import json
import os
import random
import re
import shutil
import zipfile

import boards
import cases
import trials
from boards import ATMEGA328P, ATMEGA2560, HOST, TARGET, run
from cases import Case
from harness import FirmwareTest

MOST_FLASH, MOST_RAM = 300, 4

TRIED = [
    Case([b"ab"], b"aab"),
    Case([b"\xff\x80", b"\x00\xff"], b"\x7f\x80\xff\xff\x80\x00\xff\x80"),
    Case(cases.EIGHT_REPLIES, cases.AT_REPLIES.text + b"+CMS ERROR:RRING\r\nCONNO CARRIER\r\n"),
    *cases.SETS_AND_FOLDING,
]


def feeding(tried, write):
    """The body of a function that feeds each case its text, and calls `write` with each answer."""
    lines = []
    for case in tried:
        macro = "KMPDFA_MATCHER_IGNORE_CASE" if case.ignore_case else "KMPDFA_MATCHER"
        lines.append(f"""{{
            {macro}(matcher, {trials.literals(case.patterns)});
            static const uint8_t text[] = {{{trials.elements(case.text + bytes(1))}}};
            for (int at = 0; at != {len(case.text)}; ++at) {{
                const int which = matcher.feed(text[at]);
                if (which != kmpdfa::no_match) {write}(which, at + 1);
            }}
        }}""")
    return "\n".join(lines)


def answers(tried):
    return "".join(f"{pattern}@{end}\n" for case in tried for pattern, end in case.matches())


class ArduinoTest(FirmwareTest):
    def setUp(self):
        super().setUp()
        with zipfile.ZipFile(os.environ["KMPDFA_ARDUINO_ZIP"]) as archive:
            archive.extractall(self.directory / "libraries")
        (self.library,) = (self.directory / "libraries").iterdir()


class Sketches(ArduinoTest):
    def build(self, source, board="uno"):
        """Each sketch of a test has one name, so that the core is compiled once."""
        for folder in ("sketch", "build"):
            (self.directory / folder).mkdir(exist_ok=True)
        said = run(
            "arduino-builder", "-compile", "-fqbn", f"arduino:avr:{board}", "-warnings", "all",
            "-hardware", "/usr/share/arduino/hardware", "-hardware", "/usr/share/arduino-builder",
            "-tools", "/usr/bin", "-libraries", self.directory / "libraries",
            "-prefs", "compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__",
            "-build-path", self.directory / "build", self.write("sketch/sketch.ino", source),
        )
        self.assertNotRegex(said, r"WARNING|libraries/kmpdfa/.*warning")
        return self.directory / "build/sketch.ino.elf"

    def converse(self, example, typed, seconds):
        """What an example prints in so many seconds, while a byte arrives each 5 milliseconds."""
        program = self.build((self.library / f"examples/{example}/{example}.ino").read_text())
        signals = "$timescale 1us $end\n$var wire 8 ! uar0_0 $end\n$enddefinitions $end\n"
        signals += "".join(f"#{5000 * at}\nb{byte:08b} !\n" for at, byte in enumerate(typed, 2))
        signals += f"#{round(seconds * 1e6)}\nb00000000 !\n"
        uno = dataclasses.replace(
            ATMEGA328P, emulator=[*ATMEGA328P.emulator, "-i", self.write("typed.vcd", signals)])
        return uno.execute(program).splitlines()

    def test_the_examples_run_on_an_uno(self):
        examples = sorted(path.name for path in (self.library / "examples").iterdir())
        self.assertEqual(examples, ["ByteByByte", "WaitForReply"])
        self.assertEqual(
            self.converse("WaitForReply", b"AT\r\r\nOOK\r\n\r\nERROR\r\n", 5.4),
            ["AT", "the modem is ready", "AT", "the modem refused", "AT",
             "no reply in five seconds", "AT"],
        )
        self.assertEqual(self.converse("ByteByByte", b"led led On, LED of LED OFF", 0.3),
                         ["lit", "dark"])

    def test_waits(self):
        program = self.build((TARGET / "arduino/waits.ino").read_text())
        self.assertEqual(ATMEGA328P.execute(program).splitlines(), [
            "0 18 0", "1 11 0", "2 8 0", "3 4 0",  # Each reply, and no byte after it.
            "-1 0 1",  # A reply's last byte begins no other.
            "0 1 0",  # One that a timeout cut in two.
            "-1 6 1", "-1 0 1",  # One timeout serves the whole wait, however bytes come.
            "-1 0 2", "0 0 1",  # millis() wraps.
        ])

    def test_a_wait_is_within_its_budget(self):
        source = (TARGET / "arduino/cost.ino").read_text()
        before = ATMEGA328P.memory(self.build(source))
        after = ATMEGA328P.memory(self.build("#define WITH_WAIT\n" + source))
        flash, ram = (with_wait - without for with_wait, without in zip(after, before))
        print(f"a wait adds {flash} bytes of flash and {ram} of RAM")
        self.assertIn(flash, range(len(b"OK\r\nERROR\r\n"), MOST_FLASH + 1))
        self.assertIn(ram, range(1, MOST_RAM + 1))

    def feeder(self, tried, before=""):
        return f"""#include <avr/sleep.h>
            #include <kmpdfa.h>
            {before}
            void say(int which, int end) {{
                Serial.print(which), Serial.print('@'), Serial.println(end), Serial.flush();
            }}
            void setup() {{
                Serial.begin(115200);
                {feeding(tried, "say")}
                noInterrupts();
                sleep_mode();
            }}
            void loop() {{}}
        """

    def test_answers_on_an_uno(self):
        tried = TRIED + cases.known_answers()
        self.assertEqual(ATMEGA328P.execute(self.build(self.feeder(tried))), answers(tried))

    def test_answers_past_64_kib_on_a_mega(self):
        filler = r'''asm(".section .progmem.gcc_filler, \"a\"\n.global filler\n"
                         "filler: .space 70000\n.text");
                     void serialEvent() { asm("ldi r30, lo8(filler)" ::: "r30"); }'''
        program = self.build(self.feeder(TRIED, filler), "mega:cpu=atmega2560")
        addresses = re.findall(r"(\w+) . .*>::rows", run("avr-nm", "-C", program))
        self.assertGreater(min(int(address, 16) for address in addresses), 0xFFFF)
        self.assertEqual(ATMEGA2560.execute(program), answers(TRIED))


class OnThisMachine(ArduinoTest):
    def compile(self, compiler, body):
        source = self.write("main.cc", f"""#include <stdio.h>
            #include <kmpdfa.h>
            void say(int which, int end) {{ printf("%d@%d\\n", which, end); }}
            int main() {{ {body} }}
        """)
        program = self.directory / "program"
        run(compiler, "-std=c++11", *boards.WARNINGS, f"-I{self.library / 'src'}",
            f"-I{TARGET / 'arduino'}", source, "-o", program)
        return program

    def test_random_sets_and_the_largest(self):
        rng = random.Random(1975)
        tried = [cases.random_case(rng) for _ in range(30)]
        longest = bytes(rng.choices(b"ab", k=255))
        tried += [Case([longest], longest[:99] + longest), Case([b"a" * 255], b"a" * 257),
                  Case([b"%03d" % number for number in range(85)], b"0010084085")]
        for compiler in ("g++", shutil.which("clang++-16") or "clang++"):
            with self.subTest(compiler=compiler):
                program = self.compile(compiler, feeding(tried, "say"))
                self.assertEqual(HOST.execute(program), answers(tried))

    def test_bad_patterns_stop_the_compiler(self):
        refusals = {
            '"ok", ""': "a pattern is empty",
            f'"{"x" * 200}", "{"y" * 56}"': "over 255 bytes",
            "unended": "must be a string literal",
        }
        body = "static constexpr char unended[] = {'o', 'k'};"
        body += "".join(f"{{ KMPDFA_MATCHER(m, {given}); m.feed(0); }}" for given in refusals)
        with self.assertRaises(boards.ToolFailed) as failure:
            self.compile("g++", body)
        for message in refusals.values():
            self.assertRegex(str(failure.exception), f"error: .*{message}")

    def test_both_manifests_name_the_release(self):
        version = run(boards.generator(), "--version").split()[-1]
        manifest = json.loads((self.library / "library.json").read_text())
        self.assertEqual((manifest["name"], manifest["version"]), (self.library.name, version))
        self.assertIn(f"\nversion={version}\n", (self.library / "library.properties").read_text())
