"""Programs that run cases by each of the three ways to embed a table. See target/trial.h."""

import pathlib
from collections.abc import Callable

from boards import TARGET, generate
from cases import Case, LineCase

# Under --longest, a trial reports the pattern plus this many times the bytes read past it.
PAST = 1000

# Takes a case, a layout, a C identifier and a directory for its files. Returns the definitions that
# embed the table, and a call to try it that lacks only the text's two arguments.
Way = Callable[[Case, str, str, pathlib.Path], tuple[str, str]]


def elements(data: bytes) -> str:
    return ", ".join(map(str, data))


def literals(strings: list[bytes]) -> str:
    return ", ".join('"' + "".join(f"\\x{byte:02x}" for byte in data) + '"' for data in strings)


def generate_case(case: Case, layout: str, output: pathlib.Path) -> None:
    listing = output.with_suffix(".txt")
    listing.write_text("\n".join(case.in_hex()))
    generate(output, "--layout", layout, "--hex", "-f", listing, *case.flags())


def header(case: Case, layout: str, name: str, directory: pathlib.Path) -> tuple[str, str]:
    generate_case(case, layout, directory / f"{name}.h")
    lines = [f'#include "{name}.h"']
    if isinstance(case, LineCase) and case.longest:
        lines += [f"#define {name}_match(s) ({name}_match(s) + {PAST} * (int32_t){name}_past(s))"]
    return "\n".join([*lines, f"HEADER_MATCHER({name});"]), f"run_trial(&{name}_matcher"


def image(case: Case, layout: str, name: str, directory: pathlib.Path) -> tuple[str, str]:
    """At an odd address, where a Cortex-M0 faults on any load wider than a byte."""
    path = directory / f"{name}.kdfa"
    generate_case(case, layout, path)
    values = elements(b"\0" + path.read_bytes() + bytes(3))
    array = f"static const uint8_t {name}[] IMAGE_PLACE __attribute__((aligned(4))) = {{{values}}};"
    include = '#include "image_trial.h"\n'
    return include + array, f"run_image_trial(IMAGE_ADDRESS({name}) + 1, sizeof {name} - 1"


def static(case: Case, layout: str, name: str, _: pathlib.Path) -> tuple[str, str]:
    options = f".ignore_case = {str(case.ignore_case).lower()}, .layout = kmpdfa::Layout::{layout}"
    arguments = f"{literals(case.patterns)}, kmpdfa::Options{{{options}}}"
    definition = f"constexpr auto {name} = kmpdfa::static_automaton<{arguments}>();"
    return f'#include "static_trial.hpp"\n{definition}', f"run_trial(&static_matcher<{name}>"


def write_program(way: Way, layout: str, cases: list[Case],
                  directory: pathlib.Path) -> list[pathlib.Path]:
    """The sources of a program that tries each case in turn; the first holds the tables."""
    lines = ['#include "trial.h"']
    calls = []
    for number, case in enumerate(cases):
        definitions, call = way(case, layout, f"case{number}", directory)
        # C has no empty array, so each text has a spare byte.
        text = elements(case.text + b"\0")
        lines += [definitions, f"static const uint8_t text{number}[] = {{{text}}};"]
        calls.append(f"    {call}, text{number}, {len(case.text)});")
    lines += ["int firmware_main(void) {", *calls, "    return 0;", "}", ""]

    main = directory / ("main.cpp" if way is static else "main.c")
    main.write_text("\n".join(lines))
    return [main, TARGET / "trial.c"]


def expected_report(cases: list[Case]) -> str:
    report = ""
    for case in cases:
        if isinstance(case, LineCase):
            found = [(pattern + PAST * past, end) for pattern, end, past in case.reports()]
        else:
            found = case.matches()
        items = "".join(f" {pattern}@{end}" for pattern, end in found)
        report += f"whole{items}\nbytes{items}\nsteps{items}\n"
    return report
