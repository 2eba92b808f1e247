"""Both builds find Highway under the names that Conan gives it. The files here have the form of
those that its generators write. The builds are configured, and not compiled."""

import json

from routes import SOURCE, Route, run

CMAKE_PACKAGE = """
add_library(highway::hwy INTERFACE IMPORTED)
set_property(TARGET highway::hwy PROPERTY INTERFACE_INCLUDE_DIRECTORIES $<$<CONFIG:Release>:{}>)
"""
CMAKE_VERSION = "set(PACKAGE_VERSION 1.2.0)\nset(PACKAGE_VERSION_COMPATIBLE TRUE)\n"
PKG_CONFIG = "Name: highway\nDescription: Highway\nVersion: 1.2.0\nCflags: -I{}\n"


class Conan(Route):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.headers = cls.folder / "package-of-conan"
        cls.headers.mkdir()

    def assert_has_vector_code(self, build):
        entries = json.loads((build / "compile_commands.json").read_text())
        [command] = (each["command"] for each in entries if each["file"].endswith("targets.cpp"))
        self.assertIn("-DKMPDFA_HAVE_HIGHWAY", command)
        self.assertIn(self.headers.name, command)

    def test_cmake_prefers_it_to_the_system(self):
        package, build = self.folder / "generated", self.folder / "cmake"
        package.mkdir()
        (package / "highway-config.cmake").write_text(CMAKE_PACKAGE.format(self.headers))
        (package / "highway-config-version.cmake").write_text(CMAKE_VERSION)
        options = [f"-DCMAKE_PREFIX_PATH={package}", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON"]
        run("cmake", "-S", SOURCE, "-B", build, "-DKMPDFA_TOOLS=OFF", *options)
        self.assert_has_vector_code(build)

    def test_meson(self):
        packages, build = self.only_packages(), self.folder / "meson"
        (packages["PKG_CONFIG_LIBDIR"] / "highway.pc").write_text(PKG_CONFIG.format(self.headers))
        run("meson", "setup", build, SOURCE, "-Dtests=disabled", **packages)
        self.assert_has_vector_code(build)
