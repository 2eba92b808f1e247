"""Another standard library, and the vector code that compilers' flags leave us."""

import re

from routes import CONSUMER, QUICK_BUILD, SOURCE, Route, run

X86 = ["AVX3", "AVX2", "SSSE3"]


class StandardLibraries(Route):
    def test_libcxx(self):
        build, compiler = self.folder / "build", ["clang++-19", "-stdlib=libc++"]
        options = [*QUICK_BUILD, "-Dtests=disabled", "-Dtools=enabled", "-Dwerror=true"]
        run("meson", "setup", build, SOURCE, *options, CXX=" ".join(compiler))
        run("ninja", "-C", build)
        flags = ["-std=c++20", f"-I{SOURCE / 'include'}", f"-L{build / 'src'}", "-lkmpdfa"]
        run(*compiler, CONSUMER / "search.cpp", "-o", build / "search", *flags)
        self.assert_searches(build / "search", LD_LIBRARY_PATH=build / "src")


class Targets(Route):
    def targets(self, command):
        flags = ["-std=c++20", "-DKMPDFA_HAVE_HIGHWAY", f"-I{SOURCE}/include", f"-I{SOURCE}/src"]
        code = run(*command.split(), *flags, "-E", "-P", SOURCE / "src/scan/vector/targets.cpp")
        return re.findall(r"&N_(\w+)\s*::filters", code)

    def test_flags_change_nothing_on_x86(self):
        for command in ["g++", "g++ -march=sapphirerapids", "clang++-16 -march=znver4"]:
            self.assertEqual(self.targets(command), X86, command)

    def test_aarch64_has_one_form_of_neon(self):
        for compiler in ["aarch64-linux-gnu-g++", "clang++-16 --target=aarch64-linux-gnu"]:
            for flags in ["", "-mcpu=neoverse-v1"]:
                [target] = self.targets(f"{compiler} {flags}")
                self.assertRegex(target, "^NEON")

    def test_having_none_is_an_error(self):
        with self.assertRaisesRegex(AssertionError, "Highway gives no vector code"):
            self.targets("g++ -DHWY_COMPILE_ONLY_SCALAR")
