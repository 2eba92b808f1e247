"""Checks that a libkmpdfa has the last soname, and exports every symbol of symbols.txt.

The list may only grow. Before a release, run this with --add to freeze the new symbols too.
"""

import argparse
import subprocess
import sys
from pathlib import Path

SONAME = "libkmpdfa.so.2"
FROZEN = Path(__file__).with_name("symbols.txt")


def output(*command: str) -> list[str]:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()


def exported(library: str) -> set[str]:
    """Functions and type information; not the copies of inline functions, which come and go."""
    rows = (line.split() for line in output("nm", "-D", "--defined-only", library))
    return {name for _, kind, name in rows if kind == "T" or name.startswith("_ZTI")}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library")
    parser.add_argument("--add", action="store_true", help="add the library's new symbols")
    arguments = parser.parse_args()
    frozen = set(FROZEN.read_text(encoding="ascii").splitlines())
    present = exported(arguments.library)
    if arguments.add:
        FROZEN.write_text("\n".join(sorted(frozen | present)) + "\n", encoding="ascii")

    faults = [f"no longer exported: {name}" for name in sorted(frozen - present)]
    if ["SONAME", SONAME] not in map(str.split, output("objdump", "-p", arguments.library)):
        faults.append(f"the soname is not {SONAME}")
    if faults:
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main()
