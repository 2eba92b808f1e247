"""What the firmware tests share."""

import pathlib
import sys
import tempfile
import unittest

MESON_SKIP = 77


class FirmwareTest(unittest.TestCase):
    """Has a directory of its own."""

    maxDiff = None

    def setUp(self) -> None:
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.directory = pathlib.Path(directory.name)

    def write(self, name: str, text: str) -> pathlib.Path:
        path = self.directory / name
        path.write_text(text)
        return path


if __name__ == "__main__":
    # As `python -m unittest`, but a run that lacked a tool does not pass for a whole one.
    result = unittest.main(module=None, exit=False, verbosity=2).result
    if not result.wasSuccessful():
        sys.exit(1)
    sys.exit(MESON_SKIP if result.skipped else 0)
