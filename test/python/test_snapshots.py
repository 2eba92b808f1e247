"""Snapshots: saving, opening, and what an opened one knows of itself."""

import errno
import os
import pickle
import resource
import signal
import stat
import tempfile
import unittest
from pathlib import Path

import kmpdfa
import naive
from kmpdfa import Pattern

FIXTURES = Path(__file__).parents[1] / "fixtures"
TEXT = "he said: she’s in ZÜRICH\nhers, he\n"


class Snapshots(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.path = self.folder / "wörter.kdfs"

    def reopened(self, dfa, **options):
        dfa.save_snapshot(self.path)
        return kmpdfa.open_snapshot(str(self.path), **options)

    def test_each_layout_gives_the_oracles_matches(self):
        words = ["he", "she", "hers", "ZÜRICH"]
        for layout in "automatic", "dense", "classes", "failure", "pieces", "packed":
            for trust in "nothing", "contents":
                compiled = kmpdfa.compile(words, layout=layout, whole_words=True)
                dfa = self.reopened(compiled, trust=trust)
                self.assertEqual((compiled.is_in_place, dfa.is_in_place), (False, True))
                self.assertEqual((dfa.layout, dfa.whole_words), (compiled.layout, True))
                for rule in naive.RULES:
                    wanted = naive.select(naive.occurrences(words, TEXT, True), rule)
                    self.assertEqual(list(map(tuple, dfa.find_all(TEXT, rule))), wanted)

    def test_names_tests_and_case_survive_a_snapshot_and_then_a_pickle(self):
        compiled = kmpdfa.compile(["Zürich", "she", Pattern.hex("68 ?? 72")], unicode_case=True)
        compiled = compiled.named(["städtchen", "", "\udc80"])
        for placed in (compiled, compiled.at_word_edges("’"), compiled.at_line_start(),
                       compiled.at_line_end(), compiled.only_whole_words()):
            opened = self.reopened(placed)
            for dfa in opened, pickle.loads(pickle.dumps(opened)):
                self.assertEqual(dfa.find_all(TEXT), placed.find_all(TEXT))
                self.assertEqual([dfa.name(i) for i in (0, 1, -1)], ["städtchen", "", "\udc80"])
                self.assertEqual(dfa.patterns, ("Zürich".encode(), b"she", Pattern.hex("68 ?? 72")))

    def test_a_mapping_replaces_in_any_case(self):
        cities = {"zürich": "Zurich"}
        dfa = self.reopened(kmpdfa.compile(cities, unicode_case=True))
        self.assertEqual(dfa.replace("in ZÜRICH", cities), "in Zurich")

    def test_an_image_or_another_revision_is_compiled(self):
        for name in "v1/set-dense.kdfa", "v3/other-revision.kdfs":
            dfa = kmpdfa.open_snapshot(FIXTURES / name)
            self.assertFalse(dfa.is_in_place)
            self.assertTrue(pickle.loads(pickle.dumps(dfa)).contains(dfa.patterns[0]))

    def test_refusals(self):
        with self.assertRaisesRegex(FileNotFoundError, "wörter.kdfs"):
            kmpdfa.open_snapshot(self.path)
        with self.assertRaisesRegex(OSError, "not a regular file"):
            kmpdfa.compile("a").save_snapshot(self.folder)
        with self.assertRaisesRegex(kmpdfa.Error, "'nothing', or 'contents'"):
            self.reopened(kmpdfa.compile("a"), trust="all")
        with self.assertRaisesRegex(kmpdfa.Error, "open_snapshot"):
            kmpdfa.load_image(self.path.read_bytes())
        self.assertRaises(TypeError, kmpdfa.open_snapshot, None)
        self.path.write_bytes(self.path.read_bytes()[:-1])
        with self.assertRaises(kmpdfa.Error) as caught:
            kmpdfa.open_snapshot(self.path)
        self.assertEqual(caught.exception.code, "image_truncated")

    def test_a_failed_save_leaves_the_old_file(self):
        kmpdfa.compile("old").save_snapshot(self.path)
        self.addCleanup(signal.signal, signal.SIGXFSZ, signal.signal(signal.SIGXFSZ, signal.SIG_IGN))
        limits = resource.getrlimit(resource.RLIMIT_FSIZE)
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
        try:
            with self.assertRaises(OSError) as caught:
                kmpdfa.compile("new").save_snapshot(self.path)
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        self.assertEqual(caught.exception.errno, errno.EFBIG)
        self.assertEqual(kmpdfa.open_snapshot(self.path).patterns, (b"old",))
        self.assertEqual(os.listdir(self.folder), [self.path.name])

    def test_a_link_and_the_permissions_stay(self):
        link = self.folder / "link"
        link.symlink_to(self.path.name)
        kmpdfa.compile("old").save_snapshot(link)
        self.path.chmod(0o640)
        kmpdfa.compile("new").save_snapshot(link)
        self.assertTrue(link.is_symlink())
        self.assertEqual(stat.S_IMODE(self.path.stat().st_mode), 0o640)
        self.assertEqual(kmpdfa.open_snapshot(self.path).patterns, (b"new",))
