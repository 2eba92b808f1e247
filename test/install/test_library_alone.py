"""A static library is built and installed where Highway is the only package to be found."""

from routes import QUICK_BUILD, SOURCE, Route, run


class LibraryAlone(Route):
    def test_builds_installs_and_links(self):
        build, prefix = self.folder / "build", self.folder / "prefix"
        options = [*QUICK_BUILD, "-Ddefault_library=static", "-Dtests=disabled"]
        options += [f"--prefix={prefix}", "--libdir=lib"]
        run("meson", "setup", build, SOURCE, *options, **self.only_packages("libhwy"))
        run("meson", "install", "-C", build)
        self.assertEqual(sorted(path.name for path in prefix.iterdir()), ["include", "lib"])
        self.assert_cmake_works(prefix)
