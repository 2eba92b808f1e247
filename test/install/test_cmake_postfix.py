"""CMake installs a debug build whose library has a postfix in its name."""

from routes import QUICK_CMAKE, SOURCE, Route, run


class Postfix(Route):
    def test_both_packages_name_the_library(self):
        build, prefix = self.folder / "build", self.folder / "prefix"
        options = ["-DCMAKE_BUILD_TYPE=Debug", "-DCMAKE_DEBUG_POSTFIX=d"]
        options += ["-DCMAKE_CXX_FLAGS_DEBUG=", "-DKMPDFA_VECTOR=OFF", "-DKMPDFA_TOOLS=OFF"]
        options += [f"-DCMAKE_INSTALL_PREFIX={prefix}"]
        run("cmake", "-S", SOURCE, "-B", build, *QUICK_CMAKE, *options)
        run("cmake", "--build", build, "--target", "install")
        self.assertEqual([path.name for path in prefix.glob("lib/lib*")], ["libkmpdfad.a"])
        self.assert_pkg_config_works(prefix, static=True)
        self.assert_cmake_works(prefix)
