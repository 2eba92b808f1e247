"""A static library is built and installed where no package at all is to be found."""

import shlex

from routes import CONSUMER, QUICK_BUILD, SOURCE, Route, run

OPTIONS = [*QUICK_BUILD, "-Ddefault_library=static", "-Dtests=disabled", "--libdir=lib"]


class LibraryAlone(Route):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.build, cls.prefix = cls.folder / "build", cls.folder / "prefix"
        options = [*OPTIONS, f"--prefix={cls.prefix}"]
        cls.log = run("meson", "setup", cls.build, SOURCE, *options, **cls.only_packages())
        run("meson", "install", "-C", cls.build)

    def test_it_finds_its_match(self):
        self.assertEqual(sorted(path.name for path in self.prefix.iterdir()), ["include", "lib"])
        self.assert_cmake_works(self.prefix)

    def test_it_has_no_vector_code_and_says_so(self):
        self.assertRegex(self.log, "Vector code *: NO, lanes only.*Highway")
        self.assertEqual(self.instruction_set(self.prefix / "lib/libkmpdfa.a"), "scalar")

    def test_pkg_config_finds_the_build_uninstalled(self):
        folder, program = self.build / "meson-uninstalled", self.folder / "uninstalled"
        flags = run("pkg-config", "--cflags", "--libs", "kmpdfa", PKG_CONFIG_LIBDIR=folder)
        run("cc", CONSUMER / "search.c", "-o", program, *shlex.split(flags))
        self.assert_searches(program)

    def test_vector_code_can_be_insisted_on(self):
        setup = ["meson", "setup", self.folder / "insists", SOURCE, *OPTIONS, "-Dvector=enabled"]
        with self.assertRaisesRegex(AssertionError, "Highway 1.0.3 or later was not found"):
            run(*setup, **self.only_packages())
        with_cmake = self.only_packages() | {"CMAKE": "cmake"}
        self.assertRegex(run(*setup, **with_cmake), "Vector code *: yes")
