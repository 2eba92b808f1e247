"""What an interrupt pays for the modem's 60 replies on a Cortex-M0, with kmpdfa and with Ragel.

Each gives the function of target/cost/feed.h, which is tried on every byte in every state.
"""

import dataclasses
import pathlib
import re
from typing import NamedTuple

from boards import CORTEX_M0, TARGET, ToolFailed, run
from cases import Case, LineCase
from trials import elements, generate_case

RAGEL_STYLES = ("-T0", "-T1", "-F0", "-F1", "-G0", "-G1", "-G2")

RAGEL_SOURCE = """#include "feed.h"
%%{{
    machine replies;
    alphtype unsigned char;
    main := {skipped} ({replies});
}}%%
%% write data noerror nofinal;
int feed(uint16_t* state, uint8_t byte) {{
    const uint8_t *p = &byte, *pe = p + 1;
    int cs = *state, found = -1;
    %% write exec;
    *state = {next_state};
    return found;
}}
"""

WITH_SYSTICK = dataclasses.replace(
    CORTEX_M0, link_flags=[*CORTEX_M0.link_flags, "-Wl,--defsym=systick=0xE000E010"]
)


class WorstCase(NamedTuple):
    states: int
    flash: int
    instructions: int


def with_libgcc(code: pathlib.Path) -> pathlib.Path:
    """Linked, so that whatever it takes from libgcc is counted."""
    alone = code.with_name("alone.o")
    run(CORTEX_M0.compiler, *CORTEX_M0.flags, "-nostdlib", "-r", code, "-lgcc", "-o", alone)
    return alone


def measure(feed: pathlib.Path, start: int, case: Case) -> WorstCase:
    """Of an object file, which must also give the right answers for the text of `case`."""
    inputs = feed.with_name("inputs.c")
    inputs.write_text(
        f"#include <stdint.h>\nconst uint8_t text[] = {{{elements(case.text)}}};\n"
        f"const uint16_t start_state = {start}, text_size = sizeof text;\n"
    )
    program = WITH_SYSTICK.build([feed, inputs, TARGET / "cost/worst.c"], feed.parent)
    printed = WITH_SYSTICK.execute(program, "-icount", "shift=10")
    states, instructions, checksum = (int(line, 16) for line in printed.split())
    size = len(case.text)
    expected = sum((pattern + 1) * 31 ** (size - end) for pattern, end in case.matches())
    if checksum != expected % 2**32:
        raise ToolFailed(f"{feed.name} reports the wrong replies")
    return WorstCase(states, CORTEX_M0.memory(with_libgcc(feed))[0], instructions)


def of_header(case: Case, layout: str, directory: pathlib.Path) -> WorstCase:
    generate_case(case, layout, directory / "sought.h")
    return measure(CORTEX_M0.compile(TARGET / "cost/feed.c", directory), 0, case)


def of_ragel(case: Case, style: str, directory: pathlib.Path) -> WorstCase:
    # Where several replies end together, the last action wins, and that must be the longest's.
    ranked = sorted(enumerate(case.patterns), key=lambda pair: len(pair[1]))
    replies = " | ".join(
        f"({' '.join(map(hex, reply))}) @{{ found = {index}; }}" for index, reply in ranked
    )
    # Ragel's output is smallest when C code, and not the machine, starts each line afresh.
    is_for_lines = isinstance(case, LineCase)
    skipped = "" if is_for_lines else "any*"
    next_state = "byte == 0x0A ? replies_start : cs" if is_for_lines else "cs"
    machine, source = directory / "ragel.rl", directory / "ragel.c"
    machine.write_text(RAGEL_SOURCE.format(skipped=skipped, replies=replies, next_state=next_state))
    run("ragel", style, machine, "-o", source)
    (start,) = re.findall(r"replies_start = (\d+)", source.read_text())
    feed = CORTEX_M0.compile(source, directory, "-w", f"-I{TARGET / 'cost'}")
    return measure(feed, int(start), case)


def compare(case: Case, directory: pathlib.Path) -> dict[str, WorstCase]:
    """Our layouts, and those of Ragel's styles that no other of them beats on both counts."""
    is_for_lines = isinstance(case, LineCase)
    layouts = ["classes", "packed"] + ([] if is_for_lines else ["failure"])
    costs = {f"`{layout}`": of_header(case, layout, directory) for layout in layouts}
    if isinstance(case, LineCase) and case.longest:
        return costs
    styles = {f"Ragel `{style}`": of_ragel(case, style, directory) for style in RAGEL_STYLES}
    fewest = None
    for name, cost in sorted(styles.items(), key=lambda pair: pair[1][1:]):
        if fewest is None or cost.instructions < fewest:
            costs[name], fewest = cost, cost.instructions
    return costs
