"""A CMake project takes kmpdfa through FetchContent, and installs it."""

import json
from pathlib import Path

from routes import EXAMPLES, QUICK_CMAKE, Route, files_under, installed_files, run

AWKWARD_PATTERNS = ["a;b", "[", "$<0:x>", '"quoted" \\', "-e", "@x@ ${y} %z%", "é"]


def compiled(build: Path, repository: Path) -> set[str]:
    """The sources that a build takes from `repository`, and the names of those that it makes."""
    entries = json.loads((build / "compile_commands.json").read_text())
    paths = (Path(entry["directory"], entry["file"]).resolve() for entry in entries)
    return {
        str(path.relative_to(repository)) if path.is_relative_to(repository) else path.name
        for path in paths
    }


class Fetched(Route):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.source, cls.build = cls.repository(), cls.folder / "build"
        options = [f"-DKMPDFA_URL={cls.source.as_uri()}", "-DBUILD_SHARED_LIBS=ON"]
        options += ["-DKMPDFA_INSTALL=ON", f"-DCMAKE_INSTALL_PREFIX={cls.folder / 'prefix'}"]
        run("cmake", "-S", EXAMPLES / "cmake/fetch", "-B", cls.build, *QUICK_CMAKE, *options)
        run("cmake", "--build", cls.build)
        run("cmake", "--install", cls.build)
        cls.prefix = (cls.folder / "prefix").rename(cls.folder / "moved")

    def test_programs_find_their_matches(self):
        self.assert_searches(self.build / "search")
        self.assert_searches(self.build / "search-c")
        self.assertEqual(run(self.build / "scan"), "11\n")

    def test_there_is_vector_code(self):
        folder = self.prefix / "lib"
        taken = self.instruction_set(f"-L{folder}", "-lkmpdfa", LD_LIBRARY_PATH=folder)
        self.assertRegex(taken, "avx|ssse3|neon")

    def test_meson_builds_and_installs_the_same(self):
        meson, cmake = self.folder / "meson", self.folder / "cmake"
        run("meson", "setup", meson, self.source, "-Dtests=disabled", "-Dtools=enabled")
        run("cmake", "-S", self.source, "-B", cmake, "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
            "-DCMAKE_UNITY_BUILD=OFF")
        self.assertIn("src/automaton.cpp", compiled(cmake, self.source))
        self.assertEqual(compiled(cmake, self.source), compiled(meson, self.source))

        version = json.loads(run("meson", "introspect", meson, "--projectinfo"))["version"]
        self.assertEqual(files_under(self.prefix), installed_files(version, ["so"]))
        self.assert_library_is_as_promised(self.prefix / "lib/libkmpdfa.so")
        self.assert_tools_run(self.prefix, version)

    def test_the_installed_package_works(self):
        self.assert_cmake_works(self.prefix)
        self.assert_pkg_config_works(self.prefix, static=False)

    def generate(self, arguments):
        """Builds a project that calls kmpdfa_generate(), and returns the folder of its output."""
        project = self.folder / "generating"
        project.mkdir(exist_ok=True)
        (project / "main.c").write_text("int main(void) { return 0; }\n")
        (project / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.16)\nproject(generating C)\n"
            "find_package(kmpdfa REQUIRED)\nadd_executable(main main.c)\n"
            f"kmpdfa_generate({arguments})\n"
        )
        build = project / "build"
        run("cmake", "-GNinja", "-S", project, "-B", build, f"-DCMAKE_PREFIX_PATH={self.prefix}")
        run("cmake", "--build", build)
        return build / "kmpdfa-generated/main"

    def test_patterns_reach_the_generator_as_written(self):
        words = " ".join(f"[=[{pattern}]=]" for pattern in AWKWARD_PATTERNS)
        folder = self.generate(f"TARGET main OUTPUT set.kdfa PATTERNS {words}")
        direct = self.folder / "direct.kdfa"
        options = [word for pattern in AWKWARD_PATTERNS for word in ("-e", pattern)]
        run(self.prefix / "bin/kmpdfa-gen", "-o", direct, *options)
        self.assertEqual((folder / "set.kdfa").read_bytes(), direct.read_bytes())

    def test_a_list_with_columns_gives_named_replies(self):
        (self.folder / "replies.csv").write_text("name;reply\n# none\nfix;$G?GGA\nok;OK\n")
        folder = self.generate(
            'TARGET main OUTPUT at.h PATTERNS "#1" FILES ../replies.csv OPTIONS --layout packed '
            '--line-start --longest --columns name,pattern --separator ";" --comments --header '
            "--wildcard ?"
        )
        header = (folder / "at.h").read_text()
        for text in "AT_FIX = 1", "AT_OK = 2", "at_past(":
            self.assertIn(text, header)

    def test_a_changed_list_makes_the_header_again(self):
        words = self.folder / "words.txt"
        words.write_text("first\n")
        folder = self.generate(f"TARGET main OUTPUT words.h FILES ../{words.name}")
        words.write_text("second\n")
        run("cmake", "--build", folder.parents[1])
        self.assertIn("second", (folder / "words.h").read_text())

    def test_a_name_among_the_options_wins(self):
        for arguments, name in [
            ("OPTIONS --name spaced", "spaced"),
            ("NAME keyword OPTIONS -i --name=joined", "joined"),
            ("NAME keyword OPTIONS -e --name -i", "keyword"),
        ]:
            folder = self.generate(f"TARGET main OUTPUT stem.h PATTERNS a {arguments}")
            self.assertIn(f" {name}_", (folder / "stem.h").read_text())

    def test_a_wrong_call_is_explained(self):
        for arguments, message in [
            ("main a.h PATTERNS a", "needs TARGET"),
            ('TARGET main OUTPUT a.h PATTERNS "OK\\r\\n"', "a pattern is empty or holds a line"),
        ]:
            with self.assertRaisesRegex(AssertionError, message):
                self.generate(arguments)
