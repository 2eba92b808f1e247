"""What the tests of installation share. Each works in a folder of its own outside the checkout."""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
EXAMPLES = SOURCE / "docs" / "examples"
CONSUMER = EXAMPLES / "consumer"
TOOLS = ["kmpdfa-dot", "kmpdfa-find", "kmpdfa-gen"]

# These save most of a build's time, and change nothing about what is installed.
QUICK_BUILD = ["--buildtype=plain", "--unity=on", "--unity-size=1000"]
QUICK_CMAKE = ["-GNinja", "-DCMAKE_CXX_FLAGS=-O0"]
if shutil.which("ccache"):
    QUICK_CMAKE.append("-DCMAKE_CXX_COMPILER_LAUNCHER=ccache")


def run(*command: str | Path, **environment: str | Path) -> str:
    """The output of a command that must succeed."""
    # Nothing may be found by the loader, or by git, through the caller's environment.
    hidden = ("LD_LIBRARY_PATH", "GIT_")
    variables = {name: value for name, value in os.environ.items() if not name.startswith(hidden)}
    variables |= {name: str(value) for name, value in environment.items()}
    result = subprocess.run(command, env=variables, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        line = shlex.join(map(str, command))
        raise AssertionError(f"{line} gave {result.returncode}:\n{result.stdout}{result.stderr}")
    return result.stdout


def needed_libraries(binary: Path) -> set[str]:
    words = (line.split() for line in run("objdump", "-p", binary).splitlines())
    return {line[1] for line in words if line[:1] == ["NEEDED"]}


def files_under(folder: Path) -> set[str]:
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}


def installed_files(version: str, libraries: list[str]) -> set[str]:
    """What a prefix must hold, given the endings of its libraries."""
    files = {f"include/{name}" for name in files_under(SOURCE / "include")}
    files |= {f"bin/{tool}" for tool in TOOLS} | {f"share/man/man1/{tool}.1" for tool in TOOLS}
    minor_and_patch = version.partition(".")[2]
    endings = {"a": ["a"], "so": ["so", "so.2", f"so.2.{minor_and_patch}"]}
    files |= {f"lib/libkmpdfa.{end}" for library in libraries for end in endings[library]}
    package = ["config", "config-version", "functions"]
    files |= {f"lib/cmake/kmpdfa/kmpdfa-{name}.cmake" for name in package}
    return files | {"lib/pkgconfig/kmpdfa.pc"}


class Route(unittest.TestCase):
    folder: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        os.environ["CCACHE_BASEDIR"] = str(cls.folder)  # so that the next run can use this one's

    @classmethod
    def repository(cls) -> Path:
        """A git repository of the source as it is now, committed or not."""
        path = cls.folder / "repository"
        run("git", "init", path)
        run("git", "-C", path, f"--work-tree={SOURCE}", "add", "--all")
        settings = ["user.name=test", "user.email=test@localhost", "commit.gpgsign=false"]
        options = [word for setting in settings for word in ("-c", setting)]
        run("git", "-C", path, *options, "commit", "--no-verify", "--message=Source")
        run("git", "-C", path, "reset", "--hard")
        return path

    @classmethod
    def only_packages(cls, *names: str) -> dict[str, str | Path]:
        """An environment in which Meson finds these packages, and no others."""
        path = Path(tempfile.mkdtemp(dir=cls.folder))
        for name in names:
            shutil.copy(run("pkg-config", "--path", name).strip(), path)
        return {"PKG_CONFIG_LIBDIR": path, "PKG_CONFIG_PATH": "", "CMAKE": "false"}

    def assert_searches(self, program: Path, **environment: str | Path) -> None:
        self.assertRegex(run(program, **environment), r"\A4\n.*empty.*\n\Z")

    def assert_pkg_config_works(self, prefix: Path, *, static: bool) -> None:
        options = ["--define-prefix", "--cflags", "--libs"] + ["--static"] * static
        flags = run("pkg-config", *options, "kmpdfa", PKG_CONFIG_LIBDIR=prefix / "lib/pkgconfig")
        program = self.folder / "search"
        for compiler, standard, source in ("cc", "c99", "search.c"), ("c++", "c++20", "search.cpp"):
            with self.subTest(source):
                command = [compiler, f"-std={standard}"] + ["-static"] * static
                run(*command, CONSUMER / source, "-o", program, *shlex.split(flags))
                self.assertEqual("libkmpdfa.so.2" in needed_libraries(program), not static)
                self.assert_searches(program, LD_LIBRARY_PATH=prefix / "lib")

    def assert_cmake_works(self, prefix: Path) -> None:
        for language, source in ("C", "search.c"), ("CXX", "search.cpp"):
            with self.subTest(source):
                build = self.folder / f"cmake-{language}"
                choices = [f"-DLANGUAGE={language}", f"-DSOURCE={source}"]
                run("cmake", "-S", CONSUMER, "-B", build, f"-DCMAKE_PREFIX_PATH={prefix}", *choices)
                run("cmake", "--build", build)
                self.assertIn(f"kmpdfa_DIR:PATH={prefix}", (build / "CMakeCache.txt").read_text())
                self.assert_searches(build / "search")

    def assert_exports_are_marked(self, symbols: list[str]) -> None:
        """The demangled `symbols` are just those that the headers mark."""
        headers = "".join(path.read_text() for path in SOURCE.glob("include/**/*.h*"))
        functions = set(re.findall(r"(?<!define )KMPDFA_API\s[^;(){}#]*?(\w+)\(", headers))
        classes = set(re.findall(r"class KMPDFA_API (\w+)", headers))
        exported = set()
        for symbol in symbols:
            scopes = re.sub(r"^[^(]* for |[(\[].*", "", symbol).split("::")
            self.assertTrue(scopes[0].startswith("kmpdfa"), symbol)
            self.assertTrue(scopes[-1] in functions or classes.intersection(scopes), symbol)
            exported.add(scopes[-1])
        self.assertEqual(functions - exported, set())

    def assert_library_is_as_promised(self, library: Path) -> None:
        self.assertRegex(run("objdump", "-p", library), r"SONAME +libkmpdfa\.so\.2\n")
        for name in needed_libraries(library):
            self.assertRegex(name, r"^(libc|libm|libgcc_s|libstdc\+\+|ld-linux.*)\.so")
        listing = run("nm", "--dynamic", "--defined-only", "--demangle", "-j", library)
        self.assert_exports_are_marked(listing.splitlines())

    def assert_tools_run(self, prefix: Path, version: str) -> None:
        dot, find, gen = (prefix / "bin" / tool for tool in TOOLS)
        text, image = self.folder / "text", self.folder / "winston.kdfa"
        text.write_text("SIR WINSTON")
        run(gen, "WINSTON", "-o", image)
        self.assertEqual(run(find, "--table", image, text), "4:WINSTON\n")
        self.assertRegex(run(dot, "--table", image), r"\b6 -> 7\b")
        self.assertIn(version, run(find, "--version"))

    def assert_firmware_builds(self, option: str) -> None:
        """`option` tells a bare-metal project where kmpdfa is."""
        build = self.folder / "bare-metal"
        toolchain = f"--toolchain={EXAMPLES / 'firmware/cortex-m0.cmake'}"
        run("cmake", "-GNinja", "-S", EXAMPLES / "cmake/bare-metal", "-B", build, toolchain, option)
        run("cmake", "--build", build)
        self.assertIn("reply_", run("arm-none-eabi-nm", build / "modem.elf"))
        self.assertIn("littlearm", run("arm-none-eabi-objdump", "-f", build / "libwatch.a"))

    def assert_sdks_are_bare_metal(self, command: str) -> None:
        """After the CMake `command`, projects for a 32-bit part have just kmpdfa::rt."""
        for system, choice in ("PICO", ""), ("Another", "set(KMPDFA_BARE_METAL ON)"):
            project = self.folder / system
            project.mkdir()
            (project / "CMakeLists.txt").write_text(
                "cmake_minimum_required(VERSION 3.16)\n"
                f'include("{EXAMPLES}/firmware/cortex-m0.cmake")\n'
                f"set(CMAKE_SYSTEM_NAME {system})\nproject(sdk C)\n{choice}\n{command}\n"
                "foreach(name rt kmpdfa)\nif(TARGET kmpdfa::${name})\n"
                'message(STATUS "has ${name}")\nendif()\nendforeach()\n'
            )
            said = run("cmake", "-GNinja", "-S", project, "-B", project / "build")
            self.assertEqual(re.findall(r"-- has (\w+)", said), ["rt"], system)

    def instruction_set(self, *flags: str | Path, **environment: str | Path) -> str:
        """The one that the library under `flags` takes."""
        source, program = self.folder / "which.cpp", self.folder / "which"
        source.write_text(
            "#include <cstdio>\n#include <kmpdfa/automaton.hpp>\n"
            'int main() { std::puts(kmpdfa::compile("a").instruction_set().data()); }\n'
        )
        run("c++", "-std=c++20", f"-I{SOURCE / 'include'}", source, "-o", program, *flags)
        return run(program, KMPDFA_ISA="", **environment).strip()
