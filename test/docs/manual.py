"""Checks one page of the manual, and prints each fault as FILE:LINE: MESSAGE.

  - The commands of a `console` block must print what it shows; a line `...` stands for any lines.
    A page's blocks run in order, in one folder that begins empty.
  - `sh` and `text` blocks are not checked.
  - Any other block must stand line for line, at any indentation, in a file under docs/examples.
  - A relative link must lead to a file, and to a heading if it names one.
"""

import argparse
import re
import subprocess
import sys
import tempfile
import textwrap
import urllib.parse
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

FENCED = re.compile(r"^( *)```(\S*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
LINK = re.compile(r'\]\(([^)\s]+)[^)]*\)|\b(?:src|href)="([^"]+)"|^\[[^]]+\]: +(\S+)', re.MULTILINE)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*\n(?:>(?: .*)?\n)*)", re.MULTILINE)
END_OF_COMMAND = "end-of-a-command-with-status"

Fault = tuple[int, str]


@dataclass
class Block:
    line: int
    language: str
    text: str


def line_of(match: re.Match[str]) -> int:
    return match.string.count("\n", 0, match.start()) + 1


def blocks_of(page: str) -> list[Block]:
    return [Block(line_of(m), m[2], textwrap.dedent(m[3])) for m in FENCED.finditer(page)]


def prose_of(page: str) -> str:
    """The page without its blocks, on the same lines."""
    return FENCED.sub(lambda block: "\n" * block[0].count("\n"), page)


def anchors_of(page: str) -> set[str]:
    headings = re.findall(r"^#+ +(.*)", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def link_faults(path: Path) -> Iterator[Fault]:
    for link in LINK.finditer(re.sub(r"`[^`\n]*`", "", prose_of(path.read_text()))):
        address = link[1] or link[2] or link[3]
        parts = urllib.parse.urlsplit(address)
        if parts.scheme:
            continue
        target = path.parent / urllib.parse.unquote(parts.path) if parts.path else path
        if not target.exists():
            yield line_of(link), f"{address} leads to no file"
        elif parts.fragment and parts.fragment not in anchors_of(target.read_text()):
            yield line_of(link), f"{address} leads to no heading"


def stands_in(quotation: str, example: Path) -> bool:
    lines = example.read_text(errors="replace").splitlines(keepends=True)
    length = quotation.count("\n")
    windows = ("".join(lines[first : first + length]) for first in range(len(lines)))
    return quotation in map(textwrap.dedent, windows)


def shows(shown: str, printed: str) -> bool:
    lines = ("(.*\n)*" if row == "..." else re.escape(row) + " *\n" for row in shown.splitlines())
    if printed and not printed.endswith("\n"):
        printed += "\n"
    return re.fullmatch("".join(lines), printed) is not None


def run_console(commands: list[str], folder: str) -> list[tuple[str, str]]:
    """The output and exit status of each command, from one shell."""
    script = f'report() {{ printf "{END_OF_COMMAND}%s;" "$1"; return "$1"; }}\n'
    script += "".join(command + "report $?\n" for command in commands)
    printed = subprocess.run(
        ["bash", "-c", script],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        check=False,
    ).stdout.decode(errors="replace")
    return re.findall(rf"(.*?){END_OF_COMMAND}(\d+);", printed, re.DOTALL)


def console_faults(block: Block, folder: str) -> Iterator[Fault]:
    before, *pieces = COMMAND.split(block.text)
    if before or not pieces:
        yield block.line, "a console block must begin with `$ command`"
        return
    commands = [re.sub(r"(?<!\\)\n> ?", "\n", command) for command in pieces[0::2]]
    results = run_console(commands, folder)
    if len(results) < len(commands):
        yield block.line, f"the shell ended at `{commands[len(results)].strip()}`"
    following = [*commands[1:], ""]
    for command, then, shown, (printed, status) in zip(commands, following, pieces[1::2], results):
        if not shows(shown, printed):
            yield block.line, f"`{command.strip()}` printed\n{printed}and the page shows\n{shown}"
        elif status != "0" and not shown and "$?" not in then:
            yield block.line, f"`{command.strip()}` failed with status {status}"


def faults(path: Path, examples: Path) -> list[Fault]:
    page = path.read_text()
    found = list(link_faults(path))
    for fence in re.finditer(r"^ *(```|~~~)", prose_of(page), re.MULTILINE):
        found.append((line_of(fence), "a block must open with ```LANGUAGE and close with ```"))
    files = [file for file in examples.rglob("*") if file.is_file()]
    with tempfile.TemporaryDirectory() as folder:
        for block in blocks_of(page):
            if block.language == "console":
                found += console_faults(block, folder)
            elif block.language in ("sh", "text"):
                continue
            elif not any(stands_in(block.text, file) for file in files):
                found.append((block.line, f"this block stands in no file under {examples}"))
    return sorted(found)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("page", type=Path)
    page = parser.parse_args().page
    found = faults(page, Path(__file__).resolve().parents[2] / "docs" / "examples")
    for line, message in found:
        print(f"{page}:{line}: {message}")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
