#!/usr/bin/env python3
"""Runs clang-tidy on the named C and C++ sources, or on all, from the repository's root.

Most of clang-tidy's time goes on the system's headers. So the sources of one target are first
checked joined into one file, and apart only if that fails.
"""

import argparse
import concurrent.futures
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path.cwd().resolve()

# These sources are checked only when the build is MinGW's.
MINGW = "x86_64-w64-mingw32"
MINGW_CPP = f"/usr/lib/gcc/{MINGW}/12-posix/include/c++"  # which Clang does not find by itself
FOR_WINDOWS = ROOT / "tools/common/system/windows"

# A run of clang-tidy that takes this long is stopped and tried again.
MAX_CPU_SECONDS = 420
TRIES = 2

# Of the flags that Meson gives, those that decide how a source is read.
KEPT_FLAGS = ("-I", "-isystem", "-D", "-std=", "-fno-access-control")

# What the tests supply to the sources that they compile themselves: flags, the targets of those
# that the host cannot compile, and the arguments of kmpdfa-gen for each generated file.
TEST_FLAGS = (
    "-Iinclude -Idocs/examples/firmware -Itest/firmware/target"
    ' -DLAYOUT=dense -DLENGTH=1 -DPATTERNS="WINSTON"'
)
TARGETS = {
    "atmega.c": "--target=avr -mmcu=atmega328p -isystem /usr/lib/avr/include",
    "microbit.c": "--target=thumbv6m-none-eabi -ffreestanding",
    "virt.c": "--target=riscv32-unknown-elf -ffreestanding",
}
GENERATED = {
    "winston.h": "WINSTON",
    "sought.h": "WINSTON",
    "reply.h": "--layout packed --line-start --longest --escapes --columns name,pattern"
    " -f docs/examples/firmware/replies.txt",
}


@dataclass
class Group:
    """Sources that compile with the same flags."""

    flags: list[str]
    directory: Path  # what relative paths in the flags begin from
    sources: list[Path] = field(default_factory=list)


def known_sources() -> set[Path]:
    command = ["git", "ls-files", "--cached", "--others", "--exclude-standard", "*.c", "*.cpp"]
    command.append(":!test/abi/release-*")  # which must stay as they were released
    sources = (ROOT / name for name in subprocess.check_output(command, text=True).splitlines())
    return {source for source in sources if source.exists()}


def parts_of(source: Path) -> list[Path]:
    """The sources behind one of Meson's unity files, or else the source itself."""
    if not re.search(r"-unity\d+$", source.stem):
        return [source]
    return [(source.parent / name).resolve() for name in re.findall("<(.*)>", source.read_text())]


def built_groups(build: Path, unclaimed: set[Path]) -> list[Group]:
    """The sources that Meson compiles, which are taken out of `unclaimed`."""
    groups: dict[Path, Group] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        if "test/abi/release-" in entry["command"]:
            continue
        words = shlex.split(entry["command"])
        flags = [word for word in words if word.startswith(KEPT_FLAGS)]
        if MINGW in entry["command"]:
            flags += [f"--target={MINGW}", f"-isystem{MINGW_CPP}", f"-isystem{MINGW_CPP}/{MINGW}"]
        target = Path(entry["output"]).parent
        for source in parts_of((build / entry["file"]).resolve()):
            if source in unclaimed:
                unclaimed.remove(source)
                groups.setdefault(target, Group(flags, build)).sources.append(source)
    return list(groups.values())


def generate_headers(generator: Path, directory: Path) -> None:
    directory.mkdir(exist_ok=True)
    for name, arguments in GENERATED.items():
        output = directory / name
        subprocess.check_call([generator, "--name", output.stem, "-o", output, *arguments.split()])
    image = subprocess.check_output([generator, "--format", "image", "WINSTON"])
    (directory / "sought.inc").write_text(", ".join(map(str, image)))


def unbuilt_group(source: Path, generated: Path) -> Group:
    standard = "-std=c99" if source.suffix == ".c" else "-std=c++20"
    flags = [standard, f"-I{generated}", *TEST_FLAGS.split(), *TARGETS.get(source.name, "").split()]
    return Group(flags, ROOT, [source])


def findings(source: Path, group: Group) -> str:
    """What clang-tidy objects to, or nothing."""
    # C headers are judged as C, and so only where a C source includes them.
    # In C++, passing over the templates that nothing uses saves a third of the time.
    is_c = source.suffix == ".c"
    option = "--header-filter=.*" if is_c else "--extra-arg=-fdelayed-template-parsing"
    settings = f"--config-file={ROOT / '.clang-tidy'}"
    command = ["clang-tidy-16", "--quiet", settings, option, str(source), "--", *group.flags]
    # Its check of optionals at times never ends on a source that it passes when run again.
    for _ in range(TRIES):
        result = subprocess.run(
            ["prlimit", f"--cpu={MAX_CPU_SECONDS}", *command],
            cwd=group.directory,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
        )
        if result.returncode >= 0:  # no signal ended it
            break
    return f"{result.stdout}clang-tidy failed on {source}\n" if result.returncode else ""


def pass_joined(group: Group) -> bool:
    folders = sorted({f"-iquote{source.parent}" for source in group.sources})
    # The file stays out of the checkout, where a build that runs meanwhile would compile it.
    with tempfile.TemporaryDirectory() as scratch:
        joined = Path(scratch) / group.sources[0].name
        joined.write_bytes(b"".join(source.read_bytes() for source in group.sources))
        return not findings(joined, Group(group.flags + folders, group.directory))


def check(group: Group) -> str:
    if len(group.sources) > 1 and pass_joined(group):
        return ""
    return "".join(findings(source, group) for source in group.sources)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a Meson build directory")
    parser.add_argument("paths", type=Path, nargs="*", help="check only these files and folders")
    parser.add_argument("--generator", type=Path, help="kmpdfa-gen (default: the build's)")
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count())
    arguments = parser.parse_intermixed_args()

    paths = [path.resolve() for path in arguments.paths] or [ROOT]
    sources = {source for source in known_sources() if any(map(source.is_relative_to, paths))}
    if not sources:
        parser.error("git knows no source there")
    build = arguments.build.resolve()
    groups = built_groups(build, sources)
    sources = {source for source in sources if source.parent != FOR_WINDOWS}
    if sources:
        generator = arguments.generator or build / "tools/gen/kmpdfa-gen"
        generate_headers(generator.resolve(), build / "generated")
    groups += (unbuilt_group(source, build / "generated") for source in sorted(sources))

    clean = True
    with concurrent.futures.ThreadPoolExecutor(arguments.jobs) as pool:
        for report in pool.map(check, groups):
            print(report, end="", flush=True)
            clean = clean and not report
    return 0 if clean else 1


if __name__ == "__main__":
    sys.exit(main())
