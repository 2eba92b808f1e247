"""Checks that two programs print the same, and not nothing."""

import difflib
import subprocess
import sys

released, today = (subprocess.check_output(path, text=True).splitlines() for path in sys.argv[1:])
if not released:
    sys.exit("nothing was printed")
if released != today:
    sys.exit("\n".join(difflib.unified_diff(released, today, "released", "today", lineterm="")))
