"""The Arduino library, from its ZIP alone. The build names that in KMPDFA_ARDUINO_ZIP."""

import dataclasses
import json
import os
import random
import re
import shutil
import sys
import zipfile

import boards
import cases
import trials
from boards import ATMEGA328P, ATMEGA2560, HOST, ROOT, TARGET, run
from cases import Case, LineCase
from harness import FirmwareTest

MOST_FLASH, MOST_MODEM_FLASH, MOST_RAM = 300, 3000, 4

TRIED = [
    Case([b"ab"], b"aab"),
    Case([b"\xff\x80", b"\x00\xff"], b"\x7f\x80\xff\xff\x80\x00\xff\x80"),
    Case(cases.EIGHT_REPLIES, cases.AT_REPLIES.text + b"+CMS ERROR:RRING\r\nCONNO CARRIER\r\n"),
    *cases.SETS_AND_FOLDING,
]


MODEM, MODEM_LINES = cases.MODEM["anywhere"], cases.MODEM["`--longest` too"]


def lines(patterns, text):
    """A case for KMPDFA_LINE_MATCHER. It has the oracle of the generated headers."""
    return LineCase(patterns, text, longest=True)


def feeding(tried, write):
    """The body of a function that feeds each case its text, and calls `write` with each answer."""
    lines = []
    for case in tried:
        by_line = isinstance(case, LineCase)
        macro = f"KMPDFA{'_LINE' * by_line}_MATCHER{'_IGNORE_CASE' * case.ignore_case}"
        past = "matcher.past()" if by_line else "0"
        lines.append(f"""{{
            {macro}(matcher, {trials.literals(case.patterns)});
            static const uint8_t text[] PROGMEM = {{{trials.elements(case.text + bytes(1))}}};
            for (int at = 0; at != {len(case.text)}; ++at) {{
                const int which = matcher.feed(pgm_read_byte(&text[at]));
                if (which != kmpdfa::no_match) {write}(which, at + 1, {past});
            }}
        }}""")
    return "\n".join(lines)


def answers(tried):
    found = (match for case in tried
             for match in (case.reports() if isinstance(case, LineCase) else case.matches()))
    return "".join(f"{pattern}@{end}+{sum(past)}\n" for pattern, end, *past in found)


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
        self.assertEqual(examples, ["ByteByByte", "LineByLine", "WaitForReply"])
        typed = b"SEND OK\r\n+CSQ: 17,OK\r\n+CREG: 0,2\r\n+CREG: 0,1\r\nOK\r\n"
        self.assertEqual(self.converse("LineByLine", typed, 0.4),
                         ["17", "not at home", "on the home network", "done"])
        self.assertEqual(
            self.converse("WaitForReply", b"AT\r\r\nOOK\r\n\r\nERROR\r\n", 5.4),
            ["AT", "the modem is ready", "AT", "the modem refused", "AT",
             "no reply in five seconds", "AT"],
        )
        self.assertEqual(self.converse("ByteByByte", b"led led On, LED of LED OFF", 0.3),
                         ["lit", "dark"])

    def test_a_static_matcher_keeps_its_state_between_calls(self):
        program = self.build((TARGET / "arduino/static.ino").read_text())
        self.assertEqual(ATMEGA328P.execute(program).splitlines(),
                         ["2 anywhere", "6 anywhere", "6 line"])

    def test_each_bad_pattern_gives_one_error(self):
        refusals = {
            'F("OK"), F("ERROR")': "in double quotes, with no F",
            '"OK", F("ERROR")': "in double quotes, with no F",
            '"OK", pointer': "in double quotes",
            'PSTR("OK")': "in double quotes",
            'String("OK")': "in double quotes",
            "text.c_str()": "in double quotes",
            "'>'": "in double quotes",
            "changing": "not an array",
            "unended": "not an array",
            '"ok", ""': "a pattern is empty",
            f'"{"x" * 256}"': "a pattern has over 255 bytes",
            ", ".join(['"x"'] * 1000): "over 255 patterns",
            ", ".join([f'"{"x" * 241}"'] * 17): "over 4,096 bytes in all",
            r'"\r\nOK"': "line feed only as its last byte",
        }
        hardware = "/usr/share/arduino/hardware/arduino/avr"
        for given, message in refusals.items():
            source = self.write("bad.cpp", f"""#include <kmpdfa.h>
                const char* pointer = "OK";
                String text = "OK";
                char changing[] = "OK";
                constexpr char unended[] = {{'o', 'k'}};
                KMPDFA{"_LINE" * ("line" in message)}_MATCHER(reply, {given});
                void loop() {{ reply.wait(Serial, 1), reply.feed(0), reply.reset(); }}
            """)
            with self.subTest(given[:30]):
                with self.assertRaises(boards.ToolFailed) as failure:
                    run("avr-g++", "-std=gnu++11", "-fpermissive", "-S", "-o", f"{source}.s",
                        "-mmcu=atmega328p", "-DF_CPU=16000000", "-DDECIMAL_DIG=__DECIMAL_DIG__",
                        f"-I{hardware}/cores/arduino", f"-I{hardware}/variants/standard",
                        f"-I{self.library / 'src'}", source)
                said = str(failure.exception)
                self.assertEqual(said.count("error:"), 1, said)
                self.assertRegex(said, f"error: .*kmpdfa: .*{message}")
                self.assertLess(said.count("\n"), 20, said)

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

        def cost(matcher):
            after = ATMEGA328P.memory(self.build(f"#define MATCHER {matcher}\n{source}"))
            return (with_wait - without for with_wait, without in zip(after, before))

        flash, ram = cost(r'KMPDFA_MATCHER(reply, "OK\r\n", "ERROR\r\n")')
        print(f"a wait adds {flash} bytes of flash and {ram} of RAM")
        self.assertIn(flash, range(len(b"OK\r\nERROR\r\n"), MOST_FLASH + 1))
        self.assertIn(ram, range(1, MOST_RAM + 1))

        flash, ram = cost(f"KMPDFA_LINE_MATCHER(reply, {trials.literals(MODEM.patterns)})")
        print(f"a wait for the lines of {len(MODEM.patterns)} replies adds {flash} and {ram}")
        self.assertIn(flash, range(len(b"".join(MODEM.patterns)), MOST_MODEM_FLASH + 1))
        self.assertIn(ram, range(1, MOST_RAM + 1))

    def feeder(self, tried, before=""):
        return f"""#include <avr/sleep.h>
            #include <kmpdfa.h>
            {before}
            void say(int which, int end, int past) {{
                Serial.print(which), Serial.print('@'), Serial.print(end);
                Serial.print('+'), Serial.println(past), Serial.flush();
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
        tried = [*TRIED, MODEM, MODEM_LINES, *cases.known_answers()]
        self.assertEqual(ATMEGA328P.execute(self.build(self.feeder(tried))), answers(tried))

    def test_answers_past_64_kib_on_a_mega(self):
        # The texts stay in RAM, since pgm_read_byte cannot reach them in far flash.
        filler = r'''#undef PROGMEM
                     #define PROGMEM
                     #undef pgm_read_byte
                     #define pgm_read_byte *
                     asm(".section .progmem.gcc_filler, \"a\"\n.global filler\n"
                         "filler: .space 70000\n.text");
                     void serialEvent() { asm("ldi r30, lo8(filler)" ::: "r30"); }'''
        tried = [*TRIED, dataclasses.replace(MODEM_LINES, text=MODEM.text[-99:])]
        program = self.build(self.feeder(tried, filler), "mega:cpu=atmega2560")
        addresses = re.findall(r"(\w+) . .*>::rows", run("avr-nm", "-C", program))
        self.assertGreater(min(int(address, 16) for address in addresses), 0xFFFF)
        self.assertEqual(ATMEGA2560.execute(program), answers(tried))


class OnThisMachine(ArduinoTest):
    def compile(self, compiler, body):
        source = self.write("main.cc", f"""#include <stdio.h>
            #include <kmpdfa.h>
            #define PROGMEM
            #define pgm_read_byte *
            void say(int which, int end, int past) {{ printf("%d@%d+%d\\n", which, end, past); }}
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
        # States of 16 bits, and the deepest recursion: 255 patterns, one of which has 255 bytes.
        most = [bytes([byte]) for byte in range(256) if byte not in b"?\n"] + [b"a" * 255]
        tried += [Case(most, b"xa" + b"a" * 256), lines(most, b"xa\n" + b"a" * 256)]
        tried += [lines([b"a", b"a" * 255], b"a" * 254 + b"\n" + b"a" * 256)]
        by_line = (cases.random_line_case(rng, longest=True) for _ in range(16))
        tried += [case for case in by_line if b"?" not in b"".join(case.patterns)]  # No wildcards.
        for compiler in ("g++", shutil.which("clang++-16") or "clang++"):
            with self.subTest(compiler=compiler):
                program = self.compile(compiler, feeding(tried, "say"))
                self.assertEqual(HOST.execute(program), answers(tried))

    def test_an_example_does_without_led_builtin(self):
        example = self.library / "examples/ByteByByte/ByteByByte.ino"
        code = run("g++", "-E", "-xc++", f"-I{self.library / 'src'}", f"-I{TARGET / 'arduino'}",
                   example)
        self.assertIn("pinMode(led", code)
        self.assertNotIn("LED_BUILTIN", code)

    def test_the_script_alone_makes_the_same_zip(self):
        run(sys.executable, ROOT / "packaging/arduino/make_zip.py", cwd=self.directory)
        with open(os.environ["KMPDFA_ARDUINO_ZIP"], "rb") as built:
            self.assertEqual((self.directory / "kmpdfa-arduino.zip").read_bytes(), built.read())

    def test_both_manifests_name_the_release(self):
        version = run(boards.generator(), "--version").split()[-1]
        manifest = json.loads((self.library / "library.json").read_text())
        self.assertEqual((manifest["name"], manifest["version"]), (self.library.name, version))
        self.assertIn(f"\nversion={version}\n", (self.library / "library.properties").read_text())
