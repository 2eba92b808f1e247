"""The machines that firmware is built for and run on, and kmpdfa-gen as a function."""

import dataclasses
import os
import pathlib
import re
import shutil
import subprocess
import unittest
from collections.abc import Sequence

ROOT = pathlib.Path(__file__).resolve().parents[2]
TARGET = ROOT / "test/firmware/target"
EXAMPLE = ROOT / "docs/examples/firmware"

WARNINGS = (
    "-Werror -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wundef -Wcast-qual"
).split()
LANGUAGES = {
    ".c": ["-std=c99"],
    ".cc": ["-std=c++11"],
    ".cpp": ["-std=c++20", "-fno-exceptions", "-fno-rtti"],
}

Argument = str | pathlib.Path


class ToolMissing(unittest.SkipTest):
    """Skips the test that meets it. tools/check counts a skip as a failure."""


class ToolFailed(Exception):
    """Holds the command, and all that it printed."""


def require(tool: Argument) -> None:
    if shutil.which(tool) is None:
        raise ToolMissing(f"{tool} is not installed; see tools/install-packages")


def run(*command: Argument, typed: bytes = b"", cwd: pathlib.Path | None = None,
        env: dict[str, str] | None = None) -> str:
    """What a command prints to both streams, given `typed` as its input."""
    require(command[0])
    result = subprocess.run(
        command, input=typed, cwd=cwd, env=env, timeout=120, check=False,
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
    )
    output = result.stdout.decode(errors="replace")
    if result.returncode != 0:
        raise ToolFailed(f"{' '.join(map(str, command))}: status {result.returncode}\n{output}")
    return output


def generator() -> str:
    """The build names it in KMPDFA_GEN; otherwise it is the one on the PATH."""
    path = shutil.which(os.environ.get("KMPDFA_GEN", "kmpdfa-gen"))
    if path is None:
        raise ToolFailed("kmpdfa-gen is neither where KMPDFA_GEN says nor on the PATH")
    return os.path.abspath(path)


def generate(output: pathlib.Path, *arguments: Argument) -> None:
    """Writes a header or an image, named after its file."""
    run(generator(), "--name", output.stem, "-o", output, *arguments)


def uart_signal(typed: bytes) -> str:
    """simavr takes its input as a value change dump. It stops at the last change, a spare one."""
    lines = ["$timescale 1us $end", "$scope module logic $end", "$var wire 8 ! uar0_0 $end",
             "$upscope $end", "$enddefinitions $end"]
    times = [1000 * (at + 1) for at in (*range(len(typed)), len(typed) + 100, len(typed) + 101)]
    lines += (f"#{time}\nb{byte:08b} !" for time, byte in zip(times, typed + bytes(2)))
    return "\n".join(lines) + "\n"


@dataclasses.dataclass(frozen=True)
class Board:
    compiler: str
    flags: Sequence[Argument]
    support: pathlib.Path  # What implements board.h.
    link_flags: Sequence[Argument] = ()
    emulator: Sequence[str] = ()  # The program follows these.
    clang: Sequence[str] = ()  # If given, this command compiles, and `compiler` only links.

    def compile(self, source: pathlib.Path, directory: pathlib.Path, *flags: str) -> pathlib.Path:
        """An object file in `directory`. The source's suffix names its language."""
        output = directory / (source.name + ".o")
        includes = [f"-I{path}" for path in (directory, TARGET, EXAMPLE, ROOT / "include")]
        compiler = self.clang or [self.compiler]
        run(*compiler, *self.flags, *LANGUAGES[source.suffix], *WARNINGS, *includes, *flags,
            "-c", source, "-o", output)
        return output

    def _object(self, source: pathlib.Path, directory: pathlib.Path, *flags: str) -> pathlib.Path:
        """The files that every program shares take no flags, and are compiled once a directory."""
        if source.suffix == ".o":
            return source
        if source.parent != TARGET and source != self.support:
            return self.compile(source, directory, *flags)
        earlier = directory / (source.name + ".o")
        return earlier if earlier.exists() else self.compile(source, directory)

    def build(self, sources: Sequence[pathlib.Path], directory: pathlib.Path,
              *flags: str) -> pathlib.Path:
        """A program in `directory`, from source and object files."""
        program = directory / "program.elf"
        objects = [self._object(source, directory, *flags) for source in (*sources, self.support)]
        run(self.compiler, *self.flags, *objects, *self.link_flags, "-o", program)
        return program

    def execute(self, program: pathlib.Path, *options: Argument, typed: bytes = b"") -> str:
        """What the program writes to its UART."""
        if "simavr" not in self.emulator:
            return run(*self.emulator, program, *options, typed=typed)
        if typed:
            program.with_suffix(".vcd").write_text(uart_signal(typed))
            options = (*options, "--input", program.with_suffix(".vcd"))
        output = run(*self.emulator, *options, program)
        # simavr prints the UART's text in green, with a dot for each CR and LF.
        return re.sub(r"\.\.?", "\n", "".join(re.findall(r"\x1b\[32m(.*)", output)))

    def memory(self, program: pathlib.Path) -> tuple[int, int]:
        """The bytes of flash, and of static RAM."""
        report = run(self.compiler.removesuffix("gcc") + "size", program)
        text, data, bss = map(int, report.splitlines()[1].split()[:3])
        return text + data, data + bss


QEMU = "-nodefaults -display none -serial stdio -kernel".split()

# With -nostdlib, a call into libc or the C++ runtime does not link.
CORTEX_M0 = Board(
    "arm-none-eabi-gcc",
    ["-mcpu=cortex-m0", "-mthumb", "-Os", "-ffreestanding"],
    EXAMPLE / "microbit.c",
    ["-nostdlib", "-T", EXAMPLE / "microbit.ld", "-lgcc"],
    ["qemu-system-arm", "-M", "microbit", "-semihosting", *QEMU],
)
RV32 = Board(
    "riscv64-unknown-elf-gcc",
    ["-march=rv32imac", "-mabi=ilp32", "-Os", "-ffreestanding"],
    TARGET / "virt.c",
    ["-nostdlib", "-T", TARGET / "virt.ld", "-lgcc"],
    ["qemu-system-riscv32", "-M", "virt", "-bios", "none", *QEMU],
)


def atmega(part: str) -> Board:
    emulator = ["simavr", "-m", part, "-f", "16000000"]
    return Board("avr-gcc", [f"-mmcu={part}", "-Os"], EXAMPLE / "atmega.c", emulator=emulator)


ATMEGA328P = atmega("atmega328p")
ATMEGA2560 = atmega("atmega2560")

# It has no emulator here, so its programs are only compiled, and read.
ESP8266 = Board("xtensa-lx106-elf-gcc", ["-Os", "-ffreestanding"], TARGET / "host.c")

# An index out of bounds traps, with no need of a sanitizer's library.
HOST = Board(
    "cc",
    ["-O1", "-fsanitize=undefined", "-fsanitize-undefined-trap-on-error"],
    TARGET / "host.c",
)
