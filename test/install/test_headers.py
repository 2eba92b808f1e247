"""Each public header compiles alone and without a warning, with GCC and Clang."""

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
