"""Each public header compiles alone and without a warning, with GCC and Clang."""

import re

from routes import SOURCE, Route, run

WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wshadow", "-Wundef", "-Werror"]


class Headers(Route):
    def compile_each(self, pattern, compilers, language, standard):
        headers = sorted((SOURCE / "include" / "kmpdfa").glob(pattern))
        self.assertTrue(headers)
        source = self.folder / "source"
        for header in headers:
            source.write_text(f"#include <kmpdfa/{header.name}>\n" * 2)  # twice, to try its guard
            for compiler in compilers:
                with self.subTest(header=header.name, compiler=compiler):
                    flags = [f"-std={standard}", f"-I{SOURCE / 'include'}", *WARNINGS]
                    run(compiler, "-fsyntax-only", *flags, "-x", language, source)

    def test_cpp_headers(self):
        self.compile_each("*.hpp", ["g++", "clang++-16"], "c++", "c++20")

    def test_c_headers(self):
        self.compile_each("*.h", ["gcc", "clang-16"], "c", "c99")

    def test_c_headers_in_older_cpp(self):
        self.compile_each("*.h", ["g++", "clang++-16"], "c++", "c++11")

    def test_older_cpp_gets_one_error(self):
        source = self.folder / "old.cpp"
        for header in ["kmpdfa.hpp", "automaton.hpp", "static.hpp", "stream.hpp"]:
            source.write_text(f'#include <kmpdfa/{header}>\nauto dfa = kmpdfa::compile("a");\n')
            for compiler in ["g++", "clang++-16"]:
                with self.assertRaises(AssertionError) as failure:
                    run(compiler, "-std=c++17", "-fsyntax-only", f"-I{SOURCE / 'include'}", source)
                [error] = re.findall("error: .*", str(failure.exception))
                self.assertRegex(error, r"C\+\+20.*kmpdfa/kmpdfa\.h")

    def test_the_macros_of_windows_h_break_nothing(self):
        headers = sorted((SOURCE / "include").glob("**/*.h*"))
        everything = "".join(header.read_text() for header in headers)
        # The standard library looks after itself.
        lines = re.findall(r"^#include <\w+>", everything, re.MULTILINE)
        lines += ["#define min(a, b) @", "#define max(a, b) @"]
        lines += [f"#define {name} @" for name in ["near", "far", "small", "interface", "ERROR"]]
        lines += [f'#include "{header}"' for header in headers]
        source = self.folder / "windows.cpp"
        source.write_text("\n".join(lines) + "\n")
        run("g++", "-std=c++20", "-fsyntax-only", f"-I{SOURCE / 'include'}", source)
