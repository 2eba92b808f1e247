"""What the command-line tests share. The build names the tools in KMPDFA_FIND, _DOT and _GEN."""

import os
import pathlib
import subprocess
import tempfile
import unittest


def tool_path(name):
    """The path of kmpdfa-NAME."""
    return os.path.abspath(os.environ["KMPDFA_" + name.upper()])


class ToolTest(unittest.TestCase):
    """Runs the tool that `tool` names, in a directory of the test's own. Output is bytes."""

    tool = "find"

    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.directory = pathlib.Path(directory.name)

    def write(self, name, content):
        """Makes a file from bytes or text, and returns its name."""
        data = content.encode() if isinstance(content, str) else content
        (self.directory / name).write_bytes(data)
        return name

    def run_tool(self, *arguments, tool=None, **options):
        """Runs to the end. The options are subprocess.run's; standard input is empty by default."""
        defaults = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 120}
        if "input" not in options:
            defaults["stdin"] = subprocess.DEVNULL
        command = [tool_path(tool or self.tool), *arguments]
        return subprocess.run(command, cwd=self.directory, check=False, **(defaults | options))

    def output(self, *arguments, status=0, **options):
        """The standard output of a run that must end with `status` and no message."""
        result = self.run_tool(*arguments, **options)
        self.assertEqual((result.returncode, result.stderr), (status, b""))
        return result.stdout

    def assert_refused(self, arguments, *causes, **options):
        """The run must give status 2, no output, and one line of error that holds each cause."""
        result = self.run_tool(*arguments, **options)
        message = result.stderr.decode()
        self.assertEqual(result.returncode, 2, message)
        self.assertFalse(result.stdout)
        self.assertRegex(message, r"\Akmpdfa-\w+: [^\n]+\n\Z")
        for cause in causes:
            self.assertIn(cause, message)
