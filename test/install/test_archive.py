"""The `meson dist` archive is unpacked, built and installed. Then all but the prefix is deleted,
and the prefix is moved."""

import shutil

from routes import QUICK_BUILD, Route, files_under, installed_files, run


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
        shutil.rmtree(work)
        shutil.rmtree(repository)

    def test_exactly_these_files_are_installed(self):
        self.assertEqual(files_under(self.prefix), installed_files(self.version, ["a", "so"]))

    def test_the_library_needs_and_exports_no_more_than_it_says(self):
        self.assert_library_is_as_promised(self.prefix / "lib/libkmpdfa.so")

    def test_the_tools_run(self):
        self.assert_tools_run(self.prefix, self.version)

    def test_firmware_takes_the_generator_and_the_headers(self):
        self.assert_firmware_builds(f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.assert_sdks_are_bare_metal(f'find_package(kmpdfa 1.0 REQUIRED PATHS "{self.prefix}")')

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
