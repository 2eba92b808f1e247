"""What static.hpp promises of each compiler. Usage: test_static_compilers.py COMPILER [FLAG...]"""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
COMPILE = [
    *sys.argv[1:],
    f"-I{HERE.parents[2] / 'include'}",
    *"-std=c++20 -Os -fno-exceptions -fno-rtti -fno-pic -fno-stack-protector -Werror".split(),
    *"-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow".split(),
]

# What any C++ compiler may call, even in a freestanding program.
COMPILER_SUPPORT = r"^(mem(cpy|set)|__aeabi_\w+)$"

REFUSALS = {
    '"ok", ""': "a pattern is empty",
    "Options{}": "the set has no patterns",
    '"a", Options{.whole_words = true}': "cannot express whole_words",
    '"a", Options{.unicode_case = true}': "cannot express unicode_case",
    '"WINSTON", Options{.max_table_bytes = 14}': "the table is over max_table_bytes",
    '"a", Options{}, Options{}': "Options may be given only once",
    '"a", Options{.layout = Layout::pieces}': "the layout must be automatic, dense, classes",
    "unterminated": "a character array must end in NUL",
}


def run(*command, source=None):
    return subprocess.run(command, input=source, capture_output=True, text=True, check=False)


class StaticAutomaton(unittest.TestCase):
    def test_tables_are_read_only_data_and_searches_link_to_nothing(self):
        with tempfile.TemporaryDirectory() as folder:
            output = Path(folder) / "constants.o"
            built = run(*COMPILE, "-c", HERE / "static_constants.cpp", "-o", output)
            self.assertEqual(built.returncode, 0, built.stderr)
            sizes = run("size", output).stdout.splitlines()[1].split()
            undefined = run("nm", "--undefined-only", "--format=just-symbols", output)

        read_only, data, bss = map(int, sizes[:3])
        self.assertEqual((data, bss), (0, 0))
        # Three tables are searched at run time, of 312, 2560 and 770 bytes. The larger ones serve
        # static_assert alone, and must leave nothing behind.
        self.assertIn(read_only, range(312 + 2560 + 770, 6000))
        self.assertEqual(undefined.returncode, 0, undefined.stderr)
        for symbol in undefined.stdout.split():
            self.assertRegex(symbol, COMPILER_SUPPORT)

    def test_what_compile_would_throw_for_fails_the_build(self):
        source = "#include <kmpdfa/static.hpp>\nusing namespace kmpdfa;\n"
        source += "constexpr char unterminated[] = {'o', 'k'};\n"
        for number, arguments in enumerate(REFUSALS):
            source += f"constexpr auto dfa{number} = static_automaton<{arguments}>();\n"
        refused = run(*COMPILE, "-fsyntax-only", "-xc++", "-", source=source)
        errors = "\n".join(line for line in refused.stderr.splitlines() if " error: " in line)
        for message in REFUSALS.values():
            self.assertIn(message, errors)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
