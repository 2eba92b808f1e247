"""Projects with no C++ of their own take a checkout through add_subdirectory."""

from routes import CONSUMER, QUICK_CMAKE, SOURCE, Route, run


class Checkout(Route):
    def test_firmware_builds_a_generator_for_this_machine(self):
        self.assert_firmware_builds(f"-DKMPDFA_CHECKOUT={SOURCE}")

    def test_a_project_in_c_links_the_static_library_without_highway(self):
        project, build = self.folder / "project", self.folder / "build"
        project.mkdir()
        (project / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.16)\nproject(search C)\n"
            f'add_subdirectory("{SOURCE}" kmpdfa)\n'
            f'add_executable(search "{CONSUMER}/search.c")\n'
            "target_link_libraries(search PRIVATE kmpdfa::kmpdfa)\n"
        )
        setup = ["cmake", "-S", project, "-B", build, *QUICK_CMAKE]
        setup.append("-DCMAKE_DISABLE_FIND_PACKAGE_hwy=ON")
        self.assertRegex(run(*setup, **self.only_packages()), "NO vector code.*Highway")
        run("cmake", "--build", build)
        self.assert_searches(build / "search")
        self.assertEqual(list(build.rglob("kmpdfa-find")), [])

        with self.assertRaisesRegex(AssertionError, "KMPDFA_VECTOR is on, but Highway"):
            run(*setup, "-DKMPDFA_VECTOR=ON", **self.only_packages())
        self.assertIn("with Highway", run(*setup, **self.only_packages("libhwy")))
