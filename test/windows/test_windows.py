"""The MinGW build is installed and moved. Its package and its tools are then used under Wine."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

from routes import CONSUMER, Route, run

TRIPLET = "x86_64-w64-mingw32"

# Stands in for Graphviz: it says what it was asked, and copies its input.
FAKE_DOT = r"""
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <string.h>
int main(int argc, char** argv) {
    _setmode(0, _O_BINARY);
    _setmode(1, _O_BINARY);
    if (strcmp(argv[argc - 1], "-Tpng") == 0) return fputs("no png here", stderr), 3;
    printf("%s\n", argv[argc - 1]);
    for (int byte; (byte = getchar()) != EOF;) putchar(byte);
    return 0;
}
"""


def on_windows(path):
    return "Z:" + str(path).replace("/", "\\")


class Windows(Route):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        build, stage = os.environ["KMPDFA_BUILD"], cls.folder / "stage"
        run("meson", "install", "-C", build, "--no-rebuild", "--destdir", stage)
        [programs] = stage.rglob("bin")
        cls.prefix = programs.parent.rename(cls.folder / "moved")
        runtime = [
            Path(run(f"{TRIPLET}-g++", f"-print-file-name={name}").strip()).resolve().parent
            for name in ["libstdc++-6.dll", "libwinpthread-1.dll"]
        ]
        os.environ["WINEPATH"] = ";".join(map(on_windows, [cls.prefix / "bin", *runtime]))

    def setUp(self):
        self.here = Path(tempfile.mkdtemp(dir=self.folder))

    def start(self, tool, *arguments, environment=None):
        command = ["wine", self.prefix / f"bin/kmpdfa-{tool}.exe", *arguments]
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        variables = os.environ | (environment or {})
        return subprocess.Popen(command, cwd=self.here, env=variables, **pipes)

    def tool(self, *command, text=None, status=0, **settings):
        """Its standard output; or its standard error, if it is to fail."""
        process = self.start(*command, **settings)
        self.addCleanup(process.kill)
        output, errors = process.communicate(text, timeout=120)
        self.assertEqual(process.returncode, status, errors)
        return errors.decode() if status == 2 else output

    def shell(self, line):
        """The standard error of a line given to cmd."""
        command = ["wine", "cmd", "/c", line]
        return subprocess.run(command, cwd=self.here, capture_output=True, text=True).stderr

    def test_a_program_finds_its_match_through_the_package(self):
        for language, compiler, source in ("C", "gcc", "search.c"), ("CXX", "g++", "search.cpp"):
            build = self.here / language
            options = [f"-DLANGUAGE={language}", f"-DSOURCE={source}"]
            options += [f"-DCMAKE_{language}_COMPILER={TRIPLET}-{compiler}"]
            options += ["-DCMAKE_SYSTEM_NAME=Windows", f"-DCMAKE_PREFIX_PATH={self.prefix}"]
            run("cmake", "-GNinja", "-S", CONSUMER, "-B", build, *options)
            run("cmake", "--build", build)
            self.assertRegex(run("wine", build / "search.exe"), r"\A4\n.*empty.*\n\Z")

    def test_the_dll_exports_only_what_the_headers_mark(self):
        listing = run(f"{TRIPLET}-objdump", "-p", self.prefix / "bin/libkmpdfa-2.dll")
        names = re.findall(r"^\t\[ *\d+\] (\S+)$", listing, re.MULTILINE)
        self.assert_exports_are_marked(run("c++filt", *names).splitlines())

    def test_the_standard_streams_are_binary(self):
        text = b"a\r\n\x1a\0b\r\n"
        self.assertEqual(self.tool("find", "b", text=text), b"5:b\n")
        image = self.tool("gen", "--format", "image", "--hex", "0a 0d 0a 1a")
        self.assertIn(b"\n\r\n\x1a", image)
        (self.here / "a.kdfa").write_bytes(image)
        self.assertEqual(self.tool("find", "-c", "--table", "a.kdfa", text=b"\n\r\n\x1a"), b"1\n")

    def test_arguments_and_paths_are_utf8(self):
        name, pattern = "目录 я🙂.txt", '"москва" 東京🙂 *\\'
        (self.here / name).write_text("in " + pattern)
        self.assertRegex(self.tool("find", "-H", pattern, name).decode(), f'^{name}:3:.*東京🙂')
        self.tool("gen", pattern, "-o", "表.kdfa")
        self.assertTrue((self.here / "表.kdfa").exists())
        self.assertEqual(self.tool("find", "-c", "--table", "表.kdfa", name), b"1\n")
        self.assertIn("нет: No such file", self.tool("find", "a", "нет", status=2))

    def test_a_snapshot_is_replaced_while_a_search_has_it_open(self):
        self.tool("gen", "-w", "-e", "old", "-e", "older", "-o", "表.kdfs")
        with self.start("find", "--lines", "--table", "表.kdfs") as search:
            self.addCleanup(search.kill)
            search.stdin.write(b"new\r\nolder\r\n")
            search.stdin.flush()
            self.assertEqual(search.stdout.readline(), b"older\r\n")
            self.tool("gen", "new", "-o", "表.kdfs")
            self.assertEqual(search.communicate(b"new\nold\n")[0], b"old\n")
        self.tool("gen", "--table", "表.kdfs", "--line-start", "-o", "表.kdfs")
        self.assertEqual(self.tool("find", "--table", "表.kdfs", text=b"new new"), b"0:new\n")
        self.assertEqual(os.listdir(self.here), ["表.kdfs"])

    def test_directories_are_entered_at_any_depth(self):
        names = ["tree/a", "tree/" + "/".join(["深" + "x" * 60] * 5) + "/b"]
        for name in names:
            (self.here / name).parent.mkdir(parents=True, exist_ok=True)
            (self.here / name).write_text("needle")
        self.assertEqual(self.tool("find", "-rl", "needle", "tree").decode().split(), names)
        self.assertIn("Is a directory", self.tool("find", "needle", "tree", status=2))

    def test_a_verbatim_path_and_a_drive_alone_are_entered(self):
        (self.here / "tree").mkdir()
        (self.here / "tree/a").write_text("needle")
        verbatim = "\\\\?\\" + on_windows(self.here)
        listed = self.tool("find", "-rl", "needle", verbatim).decode()
        self.assertEqual(listed, verbatim + "\\tree\\a\n")
        self.assertEqual(self.tool("find", "-rl", "needle", "Z:"), b"Z:tree/a\n")

    def test_threads_read_a_file_past_4_gib(self):
        offsets = [(4 << 30) + step * (24 << 20) for step in range(4)]
        with open(self.here / "disk", "wb") as disk:
            for offset in offsets:
                disk.seek(offset)
                disk.write(b"needle")
        output = self.tool("find", "-j", "2", "--range", "4G:", "needle", "disk")
        self.assertEqual(output.decode().split(), [f"{offset}:needle" for offset in offsets])

    def test_an_input_is_not_its_own_output(self):
        (self.here / "log").write_text("a")
        # Wine cannot identify a file that it is handed from outside, so its own shell opens this.
        self.assertIn("also the output", self.shell("kmpdfa-find -m 9 a log >> log"))

    def test_a_list_is_not_overwritten(self):
        (self.here / "list").write_text("a")
        message = self.tool("gen", "-f", "list", "-o", ".\\LIST", status=2)
        self.assertIn("the patterns are read from", message)

    def test_a_closed_pipe_ends_a_tool_quietly(self):
        (self.here / "text").write_bytes(b"a" * 1_000_000)
        with self.start("find", "a", "text") as process:
            self.assertEqual(process.stdout.readline(), b"0:a\n")
            process.stdout.close()
            self.assertEqual(process.stderr.read(), b"")
        self.assertNotIn(process.returncode, [0, 1, 2])

    def test_an_output_is_whole_or_as_it_was(self):
        header = self.here / "a.h"
        header.write_text("old")
        self.tool("gen", "--name", "not a name", "a", "-o", "a.h", status=2)
        self.assertEqual(header.read_text(), "old")
        self.tool("gen", "a", "-o", "a.h")
        self.assertEqual(header.read_bytes(), self.tool("gen", "a"))
        self.tool("gen", "a", "-o", "NUL")
        self.assertIn("in the folder absent", self.tool("gen", "a", "-o", "absent/a.h", status=2))
        self.assertEqual(list(self.here.iterdir()), [header])

    def test_graphviz_is_run_from_path(self):
        (self.here / "dot.c").write_text(FAKE_DOT)
        run(f"{TRIPLET}-gcc", self.here / "dot.c", "-o", self.here / "dot.exe")
        self.assertIn("not on PATH", self.tool("dot", "ab", "-o", "a.svg", status=2))

        found = {"WINEPATH": f"{on_windows(self.here)};{os.environ['WINEPATH']}"}
        self.tool("dot", "ab", "-o", "a.svg", environment=found)
        self.assertEqual((self.here / "a.svg").read_bytes(), b"-Tsvg\n" + self.tool("dot", "ab"))
        message = self.tool("dot", "ab", "-o", "a.png", environment=found, status=2)
        self.assertIn("status 3: no png here", message)

        # Wine has a use of its own for a TMPDIR that is set outside.
        line = "set PATH=.;%PATH%&& set TMPDIR=scratch&& kmpdfa-dot ab -o b.svg"
        self.assertIn("a temporary file in scratch", self.shell(line))
        (self.here / "scratch").mkdir()
        self.assertEqual(self.shell(line), "")
        self.assertTrue((self.here / "b.svg").exists())
        self.assertEqual(list((self.here / "scratch").iterdir()), [])
