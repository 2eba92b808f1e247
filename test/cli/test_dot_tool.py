"""How kmpdfa-dot chooses a format, runs Graphviz, and refuses what it cannot do."""

import os
import pty
import random
import re
import shutil
import signal
import subprocess

from drawing import DrawingTest, as_arguments
from support import DOCS

OPENINGS = {
    "dot": b"digraph",
    "svg": b"<?xml",
    "png": b"\x89PNG",
    "pdf": b"%PDF",
    "table": b"state",
    "json": b"{",
    "html": b"<!DOCTYPE html>",
}


class Formats(DrawingTest):
    def written(self, name, *arguments):
        self.assertEqual(self.output("ABABAC", "-o", name, *arguments), b"")
        return (self.directory / name).read_bytes()

    def test_by_name_and_by_suffix(self):
        for name, opening in OPENINGS.items():
            self.assertTrue(self.output("ABABAC", "--format", name).startswith(opening), name)
            self.assertTrue(self.written("out." + name).startswith(opening), name)

    def test_other_suffixes(self):
        graph = self.output("ABABAC")
        for name in "out.gv", "out", "svg", "out.txt", "a.svg.bak":
            self.assertEqual(self.written(name), graph)
        self.assertEqual(self.written("out.svg", "--format=dot"), graph)
        self.assertTrue(self.written("OUT.PNG").startswith(OPENINGS["png"]))

    def test_no_picture_suffix_gets_a_graph(self):
        openings = {"jpg": b"\xff\xd8", "JPEG": b"\xff\xd8", "gif": b"GIF8", "eps": b"%!PS"}
        for suffix, opening in (openings | {"htm": OPENINGS["html"]}).items():
            self.assertTrue(self.written("out." + suffix).startswith(opening), suffix)
        self.assert_refused(["a", "-o", "out.psd"], "cannot write psd", "svg")
        self.assertFalse((self.directory / "out.psd").exists())

    def test_a_pdf_is_no_larger_than_readers_accept(self):
        def size(*arguments):
            pdf = self.output(*arguments, "--format=pdf")
            info = subprocess.run(["pdfinfo", "-"], input=pdf, capture_output=True, check=True)
            return [float(n) for n in re.search(rb"size: +(\S+) x (\S+)", info.stdout).groups()]

        self.assertLess(size("ABABAC")[0], 700)
        self.assertTrue(14000 < size("ab" * 100)[0] <= 14400)
        self.assertTrue(14000 < size(*as_arguments(bytes([n]) for n in range(256)))[1] <= 14400)

    def test_table_is_mistaken_for_a_format(self):
        for arguments in ["--table", "ABABAC"], ["--table", "-i", "ABABAC"]:
            self.assert_refused(arguments, "--format table")
        result = self.run_tool("ABABAC", "--table")
        self.assertEqual((result.returncode, result.stdout), (2, b""))
        self.assertIn(b"--format table", result.stderr)
        no_image = self.run_tool("--table", self.write("no-image", "text"))
        self.assertEqual(no_image.returncode, 2)
        self.assertNotIn(b"--format", no_image.stderr)
        self.assertIn(b"digraph", self.output("-e", "--table"))

    def test_a_literal_backslash_gets_a_note_unless_the_trace_matches(self):
        for trace in [], ["--trace=OK"]:
            result = self.run_tool(r"OK\r\n", *trace)
            self.assertEqual(result.returncode, 0)
            self.assertRegex(result.stderr, rb"\Akmpdfa-dot: note: .*--escapes\n\Z")
        self.output(r"OK\r\n", r"--trace=OK\r\n")

    def test_a_picture_is_what_dot_makes_of_the_graph(self):
        self.assertEqual(
            self.written("$(a) b;.svg").decode(), self.graphviz(self.output("ABABAC"), "svg")
        )

    def test_binary_formats_stay_off_a_terminal(self):
        for descriptor in (terminal := pty.openpty()):
            self.addCleanup(os.close, descriptor)
        self.assert_refused(["a", "--format=png"], "terminal", "-o", stdout=terminal[1])

    def test_the_manuals_pictures_are_current(self):
        """Fonts and versions of Graphviz move things about, so only the words are compared."""

        def gist(svg):
            return re.findall(r">([^<]*\w[^<]*)</(?:text|title)>", svg)

        replies = r"ok,OK\r|sent,SEND OK\r|unsent,SEND FAIL\r|"
        replies += "network,+CREG:|home,+CREG: 1|signal,+CSQ:"
        columns = ["--escapes", "--columns=name,pattern", "--separator=,"]
        listed = ["-f", self.write("at.csv", replies.replace("|", "\n")), *columns]
        for name, arguments in {
            "ababac": ["ABABAC"],
            "ababac-failure": ["ABABAC", "--view=failure"],
            "ababac-trace": ["ABABAC", "--trace=ABABABACA"],
            "outline": [*listed, "--view=outline"],
            "ushers": ["-ehe", "-eshe", "-ehis", "-ehers"],
            "wildcard": ["--hex", "4D ?? 3?"],
        }.items():
            words = gist((DOCS / "images" / f"{name}.svg").read_text())
            self.assertEqual(words, gist(self.output(*arguments, "--format=svg").decode()), name)


class Graphviz(DrawingTest):
    def with_dot(self, script):
        """Options for a run in which `dot` is this shell script."""
        (self.directory / self.write("dot", "#!/bin/sh\n" + script)).chmod(0o755)
        return {"env": os.environ | {"PATH": str(self.directory)}}

    def test_missing(self):
        environment = os.environ | {"PATH": str(self.directory)}
        self.assert_refused(["a", "-o", "a.svg"], "apt install graphviz", env=environment)
        self.assertEqual(list(self.directory.iterdir()), [])
        self.assertIn(b"digraph", self.output("a", env=environment))
        self.assertIn(b"</html>", self.output("a", "--format=html", env=environment))

    def test_its_files_go_under_tmpdir(self):
        scratch = self.directory / "scratch"
        options = self.with_dot(f"{shutil.which('readlink')} /proc/self/fd/0")
        options["env"]["TMPDIR"] = str(scratch)
        self.assert_refused(["a", "--format=svg"], str(scratch), **options)
        scratch.mkdir()
        self.assertIn(b"/scratch/", self.output("a", "--format=svg", **options))
        self.assertEqual(list(scratch.iterdir()), [])

    def test_a_failure_spares_the_old_file(self):
        self.write("a.svg", "old")
        for script, cause in [
            ("echo half; echo one >&2; echo two >&2; exit 3", r"status 3: one\ntwo"),
            ("echo half; kill -9 $$", "signal 9"),
            ("exit 0", "drew nothing"),
        ]:
            self.assert_refused(["a" * 400, "-o", "a.svg"], cause, **self.with_dot(script))
            self.assertEqual((self.directory / "a.svg").read_text(), "old")

    def test_warnings_are_passed_on(self):
        result = self.run_tool("a", "--format=svg", **self.with_dot('echo "$@"; echo hm >&2'))
        self.assertEqual(
            (result.returncode, result.stdout, result.stderr),
            (0, b"-Tsvg\n", b"kmpdfa-dot: note: hm\n"),
        )

    def test_an_unusual_parent(self):
        def prepare():
            signal.signal(signal.SIGCHLD, signal.SIG_IGN)
            os.close(0)
            os.close(1)

        self.output("a", "-o", "a.svg", preexec_fn=prepare)
        self.assertIn("</svg>", (self.directory / "a.svg").read_text())


class Limits(DrawingTest):
    def test_a_long_pattern(self):
        pattern = ["--pattern-bytes", self.write("long", random.Random(1).randbytes(5000) * 2)]
        for view in "dfa", "failure":
            graph = self.output(*pattern, "--view", view)
            self.assertEqual(graph.count(b"style=bold"), 10000)
            self.assertEqual(graph, self.output(*pattern, "--view", view))
        self.assert_refused([*pattern, "-o", "a.svg"], "--states 0:15", "--max-states 10001")
        self.assertEqual(self.picture(*pattern, "--states=9990:").flaws(), [])

    def test_the_limit_counts_the_window_and_can_be_raised(self):
        picture = ["a" * 500, "--format=svg"]
        self.assert_refused(picture, "501 states", "limit of 500")
        for way_out in "--states=1:", "--max-states=501":
            self.assertIn(b"<title>500</title>", self.output(*picture, way_out))

    def test_the_states_around_a_window_are_limited_too(self):
        picture = ["-ea", "-eb", "-ec", "--states=0:0", "--format=svg"]
        self.assert_refused([*picture, "--max-states=2"], "3 states around", "--max-states 3")
        self.assertIn(b"</svg>", self.output(*picture, "--max-states=3"))

    def test_a_page_holds_every_state(self):
        page = ["a" * 500, "--format=html"]
        self.assert_refused(page, "501 states", "--max-states 501")
        self.assert_refused([*page, "--states=0:15"], "whole table", "--states")
        self.assertIn(b"</html>", self.output(*page, "--max-states=501"))

    def test_bad_arguments(self):
        for arguments, cause in [
            (["--states=4:"], "the last state is 3"),
            (["--states=99999999999:"], "--states"),
            (["--states=2:1"], "--states"),
            (["--format=gif"], "dot|svg|png|pdf|table|json|html"),
            (["--view=nfa"], "dfa|failure|outline"),
            (["--max-states=0"], "at least 1"),
            (["--escapes", "--trace=\\q"], "--trace"),
            (["-o", "absent/a.dot"], "absent/a.dot"),
        ]:
            self.assert_refused(["abc", *arguments], cause)

    def test_a_failed_write(self):
        with open("/dev/full", "wb") as full:
            self.assert_refused(["abc"], "No space left", stdout=full)
