"""A Meson project takes kmpdfa through a wrap-git, with none of the tests' packages at hand, and
with Highway as a subproject too."""

import json
import shutil
from pathlib import Path

from routes import CONSUMER, QUICK_BUILD, Route, run

HIGHWAY_BUILD = """project('hwy', version: '1.0.3')
hwy_dep = declare_dependency(include_directories: '.')
"""


class Subproject(Route):
    def test_links_the_library_and_runs_the_generator(self):
        project, build = self.folder / "project", self.folder / "build"
        shutil.copytree(CONSUMER, project)
        wrap = project / "subprojects" / "kmpdfa.wrap"
        url = self.repository().as_uri()
        wrap.write_text(wrap.read_text().replace("file:///path/to/kmpdfa", url))

        highway = project / "subprojects" / "highway"
        headers = Path(run("pkg-config", "--variable=includedir", "libhwy").strip()) / "hwy"
        shutil.copytree(headers, highway / "hwy")
        (highway / "meson.build").write_text(HIGHWAY_BUILD)
        wrap.with_stem("highway").write_text("[wrap-file]\n[provide]\nlibhwy = hwy_dep\n")

        packages = self.only_packages("CLI11")
        options = [*QUICK_BUILD, "--force-fallback-for=kmpdfa"]
        log = run("meson", "setup", build, project, *options, **packages)
        # The one warning that is due comes from hiding CMake.
        self.assertNotRegex(log, "(?i)boost|python3 found|warning:(?! Found CMake .*/false)")
        self.assertRegex(log, "Vector code *: yes")
        self.assertEqual(json.loads(run("meson", "introspect", build, "--tests")), [])

        run("ninja", "-C", build, "search", "search-c", "scan")
        self.assert_searches(build / "search")
        self.assert_searches(build / "search-c")
        self.assertEqual(run(build / "scan"), "11\n")
