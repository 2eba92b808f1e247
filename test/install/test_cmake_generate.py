"""What kmpdfa_generate() passes on. A script that records its arguments stands for kmpdfa-gen."""

import json
import sys

from routes import SOURCE, Route, run

AWKWARD = [";", ",", "|", ">", "&&", "?", "*", "[", "]", "][", "\\", "#", "$", "$<0:x>", "\t",
           " = ", '"', "'"]
RECORDER = f"""#!{sys.executable}
import json, sys
with open(sys.argv[2], "w") as output:
    json.dump(sys.argv[3:], output)
"""


class Generate(Route):
    def arguments(self, calls, build_tool="Ninja"):
        """For each call's arguments, those that the generator gets."""
        project, recorder = self.folder / build_tool, self.folder / "recorder"
        project.mkdir(exist_ok=True)
        recorder.write_text(RECORDER)
        recorder.chmod(0o755)
        (project / "x").touch()  # A shell would put this name in place of a bare ?.
        (project / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.16)\nproject(generating C)\n"
            f'add_subdirectory("{SOURCE}" kmpdfa)\nadd_library(main STATIC main.c)\n'
            + "".join(f"kmpdfa_generate(TARGET main OUTPUT {number}.kdfa {call})\n"
                      for number, call in enumerate(calls))
        )
        (project / "main.c").write_text("int nothing;\n")
        build = project / "build"
        run("cmake", "-G", build_tool, "-S", project, "-B", build, "-DKMPDFA_LIBRARY=OFF",
            f"-DKMPDFA_GEN={recorder}")
        run("cmake", "--build", build)
        outputs = (build / f"kmpdfa-generated/main/{number}.kdfa" for number in range(len(calls)))
        return [json.loads(output.read_text()) for output in outputs]

    def test_values_reach_the_generator_as_written(self):
        flags = "--layout packed --line-start --longest --columns name,pattern --comments --header"
        expected = {
            f"FILES x OPTIONS {flags}": [*flags.split(), "-f", "x"],
            'OPTIONS "--wildcard;@"': ["--wildcard", "@"],
            "OPTIONS -e --separator -i": ["-e", "--separator", "-i"],
            "PATTERNS a FILES x OPTIONS --header": ["--pattern=a", "--header", "-f", "x"],
        }
        for text in AWKWARD:
            quoted = f"[=[{text}]=]"
            call = f"OPTIONS --separator {quoted} [=[--wildcard={text}]=] -i PATTERNS {quoted}"
            options = [f"--{name}={text}" for name in ("separator", "wildcard", "pattern")]
            expected[call] = [*options, "-i"]
        for build_tool in "Ninja", "Unix Makefiles":
            with self.subTest(build_tool):
                self.assertEqual(self.arguments(expected, build_tool), list(expected.values()))

    def test_what_would_be_lost_is_refused(self):
        for call, message in [
            ("OPTIONS --separator ; --header", "--separator has no value"),
            ("OPTIONS --wildcard ; FILES x", "--wildcard has no value"),
            ("PATTERNS [[$(HOME)]] FILES x OPTIONS --comments", r"take \$\(HOME\) for a variable"),
        ]:
            with self.subTest(call), self.assertRaisesRegex(AssertionError, message):
                self.arguments([call])

    def test_sdks_get_no_hosted_library(self):
        self.assert_sdks_are_bare_metal(f'add_subdirectory("{SOURCE}" kmpdfa)')
