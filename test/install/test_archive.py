"""The `meson dist` archive is unpacked, built and installed. Then all but the prefix is deleted,
and the prefix is moved."""

import re
import shutil

from routes import QUICK_BUILD, SOURCE, Route, needed_libraries, run

TOOLS = ["kmpdfa-dot", "kmpdfa-find", "kmpdfa-gen"]


class Archive(Route):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        repository, work = cls.repository(), cls.folder / "work"
        run("meson", "setup", work / "dist", repository, "-Dtests=disabled")
        run("meson", "dist", "-C", work / "dist", "--no-tests")
        [archive] = (work / "dist" / "meson-dist").glob("*.tar.xz")
        run("tar", "-xf", archive, "-C", work)
        name = archive.name.removesuffix(".tar.xz")
        cls.version = name.removeprefix("kmpdfa-")

        options = [*QUICK_BUILD, "-Dtests=disabled", "-Dtools=enabled", "-Ddefault_library=both"]
        options += [f"--prefix={work / 'prefix'}", "--libdir=lib"]
        run("meson", "setup", work / "build", work / name, *options)
        run("meson", "install", "-C", work / "build")
        cls.prefix = (work / "prefix").rename(cls.folder / "moved")
        cls.library = cls.prefix / "lib" / "libkmpdfa.so"
        shutil.rmtree(work)
        shutil.rmtree(repository)

    def test_exactly_these_files_are_installed(self):
        expected = {str(path.relative_to(SOURCE)) for path in SOURCE.glob("include/**/*.h*")}
        expected |= {f"bin/{tool}" for tool in TOOLS}
        expected |= {f"share/man/man1/{tool}.1" for tool in TOOLS}
        expected |= {f"lib/libkmpdfa.{end}" for end in ["a", "so", "so.1", f"so.{self.version}"]}
        expected |= {f"lib/cmake/kmpdfa/kmpdfa-config{end}.cmake" for end in ["", "-version"]}
        expected |= {"lib/pkgconfig/kmpdfa.pc"}
        files = [path for path in self.prefix.rglob("*") if path.is_file()]
        self.assertEqual({str(path.relative_to(self.prefix)) for path in files}, expected)

    def test_the_library_needs_only_the_standard_ones(self):
        self.assertRegex(run("objdump", "-p", self.library), r"SONAME +libkmpdfa\.so\.1\n")
        for name in needed_libraries(self.library):
            self.assertRegex(name, r"^(libc|libm|libgcc_s|libstdc\+\+|ld-linux.*)\.so")

    def test_only_what_the_headers_mark_is_exported(self):
        headers = "".join(path.read_text() for path in self.prefix.glob("include/**/*.h*"))
        functions = set(re.findall(r"(?<!define )KMPDFA_API\s[^;(){}]*?(\w+)\(", headers))
        classes = set(re.findall(r"class KMPDFA_API (\w+)", headers))
        exported = set()
        listing = run("nm", "--dynamic", "--defined-only", "--demangle", "-j", self.library)
        for symbol in listing.splitlines():
            scopes = re.sub(r"^.* for |[(\[].*", "", symbol).split("::")
            self.assertTrue(scopes[0].startswith("kmpdfa"), symbol)
            self.assertTrue(scopes[-1] in functions or classes.intersection(scopes), symbol)
            exported.add(scopes[-1])
        self.assertEqual(functions - exported, set())

    def test_the_tools_run(self):
        dot, find, gen = (self.prefix / "bin" / tool for tool in TOOLS)
        text, image = self.folder / "text", self.folder / "winston.kdfa"
        text.write_text("SIR WINSTON")
        run(gen, "WINSTON", "-o", image)
        self.assertEqual(run(find, "--table", image, text), "4:WINSTON\n")
        self.assertRegex(run(dot, "--table", image), r"\b6 -> 7\b")
        self.assertIn(self.version, run(find, "--version"))

    def test_pkg_config_shared(self):
        self.assert_pkg_config_works(self.prefix, static=False)

    def test_pkg_config_static(self):
        self.assert_pkg_config_works(self.prefix, static=True)

    def test_cmake(self):
        self.assert_cmake_works(self.prefix)

    def test_cmake_refuses_another_major_version(self):
        project = self.folder / "versions"
        project.mkdir()
        for request in ["0.9", "1.999", "2"]:
            (project / "CMakeLists.txt").write_text(
                f"project(versions NONE)\nfind_package(kmpdfa {request} REQUIRED)\n"
            )
            with self.assertRaisesRegex(AssertionError, "considered but not accepted"):
                run("cmake", "-S", project, "-B", project, f"-DCMAKE_PREFIX_PATH={self.prefix}")
