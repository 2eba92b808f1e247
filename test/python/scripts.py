"""Runs a script in a process of its own, where it may exit or limit its memory."""

import subprocess
import sys
import textwrap

PRELUDE = """
import kmpdfa, mmap, resource

def leave_room(size):
    "Lets the process map only so many bytes more."
    used = int(open("/proc/self/statm").read().split()[0]) * mmap.PAGESIZE
    _, most = resource.getrlimit(resource.RLIMIT_AS)
    resource.setrlimit(resource.RLIMIT_AS, (used + size, most))
"""


def run_script(script, *arguments):
    """Its status, output and errors. It may use what PRELUDE defines."""
    command = [sys.executable, "-c", PRELUDE + textwrap.dedent(script), *arguments]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    return result.returncode, result.stdout, result.stderr
