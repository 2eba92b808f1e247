"""What the tests of installation share. Each works in a folder of its own outside the checkout."""

import os
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
CONSUMER = SOURCE / "docs" / "examples" / "consumer"

# These save most of a build's time, and change nothing about what is installed.
QUICK_BUILD = ["--buildtype=plain", "--unity=on", "--unity-size=100"]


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


class Route(unittest.TestCase):
    folder: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder)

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
