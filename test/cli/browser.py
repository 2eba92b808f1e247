"""Pages in headless Chromium. Starting it is slow, so one run visits all, from a local file."""

import html
import json
import os
import pathlib
import re
import shutil
import subprocess
import tempfile

USER = pathlib.Path(__file__).resolve().parents[1] / "page" / "user.js"

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    # Timers then fire at once, in their order, and the page is read when they have run out.
    "--virtual-time-budget=600000",
]


def visit(page, *actions, width=1200, height=800, scheme="light"):
    """A page's bytes, and what to do there: lists of a method of user.js and its arguments."""
    style = f"width: {width}px; height: {height}px; color-scheme: {scheme}; border: 0"
    return {"source": page.decode(), "style": style, "actions": actions}


def browse(visits, *flags):
    """For each visit's name, the results of those of its actions that have one."""
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        raise FileNotFoundError("the page's tests need chromium on PATH")
    plan = json.dumps(visits).replace("<", r"\u003c")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as directory:
        index = pathlib.Path(directory, "index.html")
        index.write_text(
            '<!DOCTYPE html><meta charset="utf-8"><body style="margin: 0">'
            f"<script>const visits = {plan};</script><script>{USER.read_text()}</script>"
        )
        command = [chromium, *FLAGS, f"--user-data-dir={directory}/profile", *flags]
        if os.geteuid() == 0:
            command.append("--no-sandbox")
        command += ["--dump-dom", index.as_uri()]
        result = subprocess.run(command, capture_output=True, timeout=280, check=False)
    report = re.search(r"<output hidden=\"\">(.*)</output>", result.stdout.decode(), re.DOTALL)
    if report is None:
        raise RuntimeError("Chromium left no report: " + result.stderr.decode())
    return json.loads(html.unescape(report[1]))
