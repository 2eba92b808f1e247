"""Runs a script in a process of its own, where it may exit or limit its memory."""

import os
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


def run_script(script: str, *arguments: str) -> tuple[int, str, str]:
    """Its status, output and errors. It may use what PRELUDE defines."""
    command = [sys.executable, "-c", PRELUDE + textwrap.dedent(script), *arguments]
    # Left to itself, glibc keeps large freed blocks, which leave_room would count as used.
    env = {**os.environ, "MALLOC_MMAP_THRESHOLD_": str(128 << 10)}
    result = subprocess.run(command, capture_output=True, text=True, check=False, env=env)
    return result.returncode, result.stdout, result.stderr
