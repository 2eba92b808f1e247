"""What the command-line tests share. The build names the tools in KMPDFA_FIND, _DOT and _GEN."""

import json
import os
import pathlib
import select
import subprocess
import tempfile
import unittest

DOCS = pathlib.Path(__file__).resolve().parents[2] / "docs"


def tool_path(name):
    """The path of kmpdfa-NAME."""
    return os.path.abspath(os.environ["KMPDFA_" + name.upper()])


def each_after_e(patterns):
    """The arguments that name a set."""
    return [argument for pattern in patterns for argument in ("-e", pattern)]


def exact(line, key):
    """The bytes that a member of a line of JSON stands for."""
    return bytes.fromhex(line.get(key + "_hex", "")) or line[key].encode()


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

    def start_tool(self, *arguments, **options):
        """A running process with unbuffered pipes, which does not outlive the test."""
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        command = [tool_path(self.tool), *arguments]
        process = subprocess.Popen(command, cwd=self.directory, bufsize=0, **(pipes | options))
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def next_bytes(self, file):
        """What a pipe or terminal gives next. The deadline only turns a hang into a failure."""
        self.assertTrue(select.select([file], [], [], 120)[0], "nothing arrived")
        return file.read(1 << 16)

    def write_sparse(self, name, size, pieces):
        """Makes a file of zeros but for `pieces`, which maps offsets to bytes; returns its name."""
        with open(self.directory / name, "wb") as file:
            file.truncate(size)
            for offset, piece in pieces.items():
                file.seek(offset)
                file.write(piece)
        return name

    def output(self, *arguments, status=0, **options):
        """The standard output of a run that must end with `status` and no message."""
        result = self.run_tool(*arguments, **options)
        self.assertEqual((result.returncode, result.stderr), (status, b""))
        return result.stdout

    def json_lines(self, *arguments, **options):
        """The objects that kmpdfa-find --json prints."""
        printed = self.output("--json", *arguments, **options)
        return [json.loads(line) for line in printed.split(b"\n")[:-1]]

    def note_on_no_match(self, *arguments, **options):
        """The one line that kmpdfa-find must print on standard error, having found nothing."""
        result = self.run_tool(*arguments, **options)
        self.assertEqual((result.returncode, result.stdout), (1, b""))
        self.assertRegex(result.stderr.decode(), r"\Akmpdfa-find: [^\n]*note: [^\n]+\n\Z")
        return result.stderr.decode()

    def assert_prints(self, arguments, expected, **options):
        """kmpdfa-find must print `expected`, with the status that goes with it."""
        printed = self.output(*arguments, status=0 if expected else 1, **options)
        if printed != expected:
            at = len(os.path.commonprefix([printed, expected]))
            near = slice(max(at - 40, 0), at + 40)
            self.fail(f"{arguments} printed {printed[near]} at byte {at}, not {expected[near]}")

    def assert_refused(self, arguments, *causes, **options):
        """The run must give status 2, no output, and one line of error that holds each cause."""
        result = self.run_tool(*arguments, **options)
        message = result.stderr.decode()
        self.assertEqual(result.returncode, 2, message)
        self.assertFalse(result.stdout)
        self.assertRegex(message, r"\Akmpdfa-\w+: [^\n]+\n\Z")
        for cause in causes:
            self.assertIn(cause, message)
