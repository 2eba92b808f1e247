"""The checker of the manual finds each kind of fault, and passes a sound page."""

import pathlib
import tempfile
import unittest

import manual


class Checker(unittest.TestCase):
    def faults(self, text):
        with tempfile.TemporaryDirectory() as name:
            folder = pathlib.Path(name)
            (folder / "examples").mkdir()
            (folder / "examples/a.cpp").write_text("{\n  one();\n\n  two();\n  three();\n}\n")
            (folder / "other.md").write_text("# The `-j` flag\n")
            (folder / "page.md").write_text(text)
            return manual.faults(folder / "page.md", folder / "examples")

    def test_a_sound_page_passes(self):
        page = (
            "# Top\n[a](other.md#the--j-flag) [b](#top) [c](https://example.com) `f[0](x)`\n"
            "```cpp\none();\n\ntwo();\n```\n"
            "```text\n[not](a-link)\n```\n"
            "```console\n$ cat > file <<END\n> 1\n> 2\n> END\n$ false\n$ echo $?\n1\n```\n"
            "```console\n$ cat file \\\n    file\n1\n...\n2\n```\n"
        )
        self.assertEqual(self.faults(page), [])

    def test_each_fault_is_named_with_its_line(self):
        for text, message in [
            ("[a](gone.md)", "no file"),
            ('<img src="gone.svg">', "no file"),
            ("[a](other.md#gone)", "no heading"),
            ("```cpp\none();\nthree();\n```", "stands in no file"),
            ("```cpp\none()\n```", "stands in no file"),
            ("```\nno language\n```", "stands in no file"),
            ("```console\n$ echo a", "must open"),
            ("```console\necho a\n```", "must begin"),
            ("```console\n$ echo a\nb\n```", "printed\na\n"),
            ("```console\n$ echo a >&2\n```", "printed\na\n"),
            ("```console\n$ false\n$ true\n```", "status 1"),
            ("```console\n$ exit\n```", "shell ended"),
        ]:
            with self.subTest(text):
                [(line, found)] = self.faults(f"# Top\n\n{text}\n")
                self.assertEqual(line, 3)
                self.assertIn(message, found)
