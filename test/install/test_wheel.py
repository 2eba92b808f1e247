"""`pip install` and `pip wheel` build the module from a copy of the source, which is then deleted.

Nothing is downloaded, so this interpreter must have pip and meson-python.
"""

import re
import shutil
import sys
import zipfile
from pathlib import Path

from routes import EXAMPLES, SOURCE, Route, files_under, needed_libraries, run

OFFLINE = ["--no-index", "--no-cache-dir", "--disable-pip-version-check"]


class Wheel(Route):
    @classmethod
    def environment(cls, name, *options):
        run(sys.executable, "-m", "venv", "--without-pip", *options, cls.folder / name)
        return cls.folder / name / "bin" / "python"

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        source, build = cls.repository(), cls.folder / "build"
        building = [*OFFLINE, "--no-build-isolation", f"--config-settings=builddir={build}"]
        building.append("--config-settings=setup-args=-Doptimization=0")
        cls.from_source = cls.environment("from-source", "--system-site-packages")
        run(cls.from_source, "-m", "pip", "install", *building, source)
        run(cls.from_source, "-m", "pip", "wheel", *building, "--wheel-dir", cls.folder, source)
        shutil.rmtree(source)
        shutil.rmtree(build)

        [cls.wheel] = cls.folder.glob("*.whl")
        cls.from_wheel = cls.environment("from-wheel")
        run(sys.executable, "-m", "pip", "--python", cls.from_wheel, "install", *OFFLINE, cls.wheel)

    def test_the_manuals_example_runs(self):
        example = shutil.copy(EXAMPLES / "python" / "keywords.py", self.folder)
        for python in self.from_source, self.from_wheel:
            run(python, "-I", example)
            script = "from kmpdfa import _native as n; print(n.version, n.__file__)"
            version, module = run(python, "-I", "-c", script).split()
            self.assertTrue(self.wheel.name.startswith(f"kmpdfa-{version}-"))
            self.assertTrue(Path(module).is_relative_to(python.parents[1]))
            for name in needed_libraries(Path(module)):
                self.assertRegex(name, r"^(libc|libm|libgcc_s|libstdc\+\+|ld-linux.*)\.so")
            self.assertNotIn("kmpdfa_compile", run("nm", "--dynamic", module))

    def test_the_wheel_holds_the_package_alone(self):
        with zipfile.ZipFile(self.wheel) as wheel:
            names = [name for name in wheel.namelist() if "dist-info" not in name]
        held = {re.sub(r"\..*\.so$", ".so", name) for name in names}
        package = files_under(SOURCE / "src/python/kmpdfa") - {"meson.build"} | {"_native.so"}
        self.assertEqual(held, {f"kmpdfa/{name}" for name in package if "__pycache__" not in name})
