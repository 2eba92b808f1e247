"""What kmpdfa-dot draws, as read back from the real `dot`."""

import json
import random
import re
import xml.etree.ElementTree

from drawing import DrawingTest, Oracle, Picture, as_arguments, bytes_of, texts_of

FIBONACCI = b"abaababaabaababaababaabaababaa"
LINES = [b"ABABAC", b"ABCDABD", b"aaaa", b"aaab", b"\r\n\r\n", "中文字".encode(), FIBONACCI]
USHERS = [b"he", b"she", b"his", b"hers"]
SETS = [USHERS, [b"OK", b"ERROR", b"+CME ERROR:"], [b"a", b"aa", b"aaa", b"a"], [b"WWWWWWW", b"W"]]
SHOWCASE = [[pattern] for pattern in LINES] + SETS

# Each text, and the title that must be painted for it.
AWKWARD = {
    b'"': r'"\""',
    b"a\\": r'"a\\"',
    b'\\"': r'"\\\""',
    b"\\N\\G\\l\\n": r'"\\N\\G\\l\\n"',
    b"<b>x</b>": '"<b>x</b>"',
    b"&amp;&#65;": '"&amp;&#65;"',
    b'"]; a -> b': r'"\"]; a -> b"',
    b"]]>{|}": '"]]>{|}"',
    b"a, b-c'": '"a, b-c\'"',
    b"/*//#": '"/*//#"',
    b"\0\t\n\r\x1b\x7f": r'"\x00\t\n\r\x1B\x7F"',
    b"\xff\xc3\xa9": r'"\xFF\xC3\xA9"',
    b"\xed\xa0\x80": r'"\xED\xA0\x80"',
    "a\u202eb\uffff".encode(): r'"a\xE2\x80\xAEb\xEF\xBF\xBF"',
    "中文é".encode(): '"中文é"',
}


def random_cases(seed, count):
    """Patterns and sets over few bytes, so that they fall back often."""
    generator = random.Random(seed)
    for _ in range(count):
        alphabet = generator.choice([b"ab", b"abc", b"aAb", b"a \xff"])
        size = generator.choice([1, 1, 2, 4])
        lengths = [generator.randint(1, 14 if size == 1 else 5) for _ in range(size)]
        yield [bytes(generator.choices(alphabet, k=length)) for length in lengths]


class Edges(DrawingTest):
    def prefixes(self, picture, oracle):
        """What each state stands for, from the bold edges that lead to it."""
        prefixes = {0: b""}
        bold = [ends for ends, edge in picture.edges.items() if edge.get("style") == "bold"]
        for tail, head in sorted(bold, key=lambda ends: picture.circle(ends[0])[0]):
            byte = bytes_of(picture.label((tail, head)))[0]
            prefixes[head] = prefixes[tail] + oracle.fold(bytes([byte]))
        self.assertCountEqual(prefixes.values(), oracle.states)
        self.assertCountEqual(prefixes, picture.states)
        self.assertEqual(len(picture.ends), len(set(picture.ends)), "parallel edges")
        return prefixes

    def check_transitions(self, cases, *flags):
        pictures = self.pictures([[*as_arguments(patterns), *flags] for patterns in cases])
        for patterns, picture in zip(cases, pictures):
            with self.subTest(patterns=patterns, flags=flags):
                oracle = Oracle(patterns, ignore_case="-i" in flags)
                prefixes = self.prefixes(picture, oracle)
                rows = {state: {} for state in prefixes}
                for tail, head in picture.edges:
                    label = picture.label((tail, head))
                    self.assertEqual(label == "other", head == 0)
                    for byte in bytes_of(label) if head != 0 else []:
                        self.assertEqual(rows[tail].setdefault(byte, head), head)

                implied = rows[0] if len(patterns) > 1 and "--all-edges" not in flags else {}
                for state, prefix in prefixes.items():
                    row = implied | rows[state]
                    self.assertEqual(
                        [prefixes[row.get(byte, 0)] for byte in range(256)],
                        [oracle.next(prefix, byte) for byte in range(256)],
                    )
                    self.assertEqual((state, 0) in picture.edges, "--all-edges" in flags)
                    is_double = picture.states[state]["shape"] == "doublecircle"
                    self.assertEqual(is_double, oracle.accepts(prefix))

    def test_every_one_byte_pattern(self):
        self.check_transitions([[bytes([byte])] for byte in range(256)])

    def test_awkward_texts(self):
        self.check_transitions([[text] for text in AWKWARD])

    def test_patterns_and_sets(self):
        for seed, flags in enumerate([[], ["--all-edges"], ["-i"]]):
            self.check_transitions(SHOWCASE + list(random_cases(seed, 12)), *flags)

    def test_failure_links(self):
        cases = SHOWCASE + list(random_cases(3, 12))
        for flags in [], ["--all-edges"]:
            runs = [[*as_arguments(patterns), "--view=failure", *flags] for patterns in cases]
            for patterns, picture in zip(cases, self.pictures(runs)):
                oracle = Oracle(patterns)
                prefixes = self.prefixes(picture, oracle)
                dashed = [e for e, edge in picture.edges.items() if edge.get("style") == "dashed"]
                links = {(state, oracle.failure(state)) for state in oracle.states if state}
                if len(patterns) > 1 and not flags:
                    links = {link for link in links if link[1]}
                self.assertCountEqual([(prefixes[a], prefixes[b]) for a, b in dashed], links)


class Words(DrawingTest):
    def test_awkward_texts_stay_text(self):
        runs = [[*as_arguments([text, text]), "--trace", text.hex()] for text in AWKWARD]
        for (text, spelled), picture in zip(AWKWARD.items(), self.pictures(runs)):
            with self.subTest(text=text):
                self.assertEqual(picture.title, f"{spelled}, {spelled}")
                self.assertEqual(picture.names(len(text)), [spelled, spelled])
                cells = [cell.text for cell in texts_of(picture.nodes["trace"])]
                self.assertEqual(bytes_of(", ".join(cells[1 : 1 + len(text)])), list(text))
                ids = ["start", "trace", "legend", *map(str, range(len(text) + 1))]
                self.assertCountEqual(picture.nodes, ids)

    def test_every_byte_gives_well_formed_svg(self):
        for text in bytes(range(128)), bytes(range(128, 256)), b"".join(AWKWARD):
            graph = self.output(*as_arguments([text]), "--trace", text.hex())
            root = xml.etree.ElementTree.fromstring(self.graphviz(graph, "svg"))
            self.assertEqual(len(root.findall(".//{*}ellipse")), len(text) + 3)

    def test_the_legend_says_what_is_left_out(self):
        self.assertEqual(self.picture("ab").legend, "All other bytes lead back to state 0.")
        self.assertIn("takes its edge from state 0", self.picture("-ea", "-eb").legend)
        self.assertIn("other failure links", self.picture("-ea", "-eb", "--view=failure").legend)

    def test_ignoring_case(self):
        picture = self.picture("-i", "a-")
        self.assertEqual(picture.title, '"a-", ignoring case')
        self.assertEqual([picture.label((0, 1)), picture.label((1, 2))], ["A, a", "'-'"])

    def test_accepting_states_name_their_patterns(self):
        picture = self.picture(*as_arguments(USHERS))
        names = [picture.names(state) for state in picture.states if picture.names(state)]
        self.assertCountEqual(names, [['"he"'], ['"she"', '"he"'], ['"his"'], ['"hers"']])

    def test_long_lists_are_cut_short(self):
        picture = self.picture(*as_arguments([b"x" * 70] + [b"a"] * 9))
        self.assertEqual(picture.title, f'"{"x" * 64}"… and 9 more')
        self.assertIn(['"a"', '"a"', '"a"', "6 more"], map(picture.names, picture.states))


class Traces(DrawingTest):
    def highlights(self, picture):
        edges = {ends for ends, edge in picture.edges.items() if "penwidth" in edge}
        fills = {state: node.get("fillcolor") for state, node in picture.states.items()}
        visited = {state for state, fill in fills.items() if fill}
        return edges, visited, {state for state in visited if fills[state] != fills[0]}

    def test_a_walk_with_no_match(self):
        picture = self.picture("ABABAC", "--trace", "AABx")
        self.assertEqual(
            self.highlights(picture), ({(0, 1), (1, 1), (1, 2), (2, 0)}, {0, 1, 2}, set())
        )
        self.assertIn("No match.", picture.legend)

    def test_matches(self):
        picture = self.picture("aba", "--trace", "ababa")
        self.assertEqual(
            self.highlights(picture), ({(0, 1), (1, 2), (2, 3), (3, 2)}, {0, 1, 2, 3}, {3})
        )
        self.assertIn("2 matches: [0,3), [2,5).", picture.legend)

    def test_the_failure_view_follows_each_link(self):
        edges, _, _ = self.highlights(self.picture("aab", "--view=failure", "--trace", "aax"))
        self.assertEqual(edges, {(0, 1), (1, 2), (2, 1), (1, 0), (0, 0)})

    def test_a_set_shows_the_implied_edges_that_are_taken(self):
        plain, traced = self.pictures([["-eab", "-ec"], ["-eab", "-ec", "--trace=ac"]])
        added = traced.edges.keys() - plain.edges.keys()
        self.assertEqual([traced.label(ends) for ends in added], ["c"])

    def test_empty_and_long_texts(self):
        self.assertIn("0 bytes. No match.", self.picture("a", "--trace", "").legend)
        self.assertIn("5000 matches", self.picture("a", "--trace", "a" * 5000).legend)


class Geometry(DrawingTest):
    def test_states_run_left_to_right_on_one_line(self):
        views = ["--view=dfa", "--view=failure"]
        runs = [[*as_arguments([pattern]), view] for pattern in LINES for view in views]
        for picture in self.pictures(runs):
            xs, ys = zip(*(picture.circle(state)[0] for state in sorted(picture.states)))
            self.assertEqual(len(set(ys)), 1)
            self.assertEqual(list(xs), sorted(set(xs)))
            self.assertIn(("start", "0"), picture.ends)

    def test_nothing_crosses_a_label_or_a_state(self):
        variants = [[], ["--view=failure"], ["--all-edges"], ["-i"], ["--states=1:3"]]
        for seed, flags in enumerate(variants):
            runs = [
                [*as_arguments(patterns), *flags, "--trace", b"x".join(patterns).hex() * (n % 2)]
                for n, patterns in enumerate(SHOWCASE + list(random_cases(seed, 10)), seed)
            ]
            for arguments, picture in zip(runs, self.pictures(runs)):
                with self.subTest(arguments=arguments):
                    self.assertEqual(picture.flaws(), [])

    def test_a_window_has_its_own_edges_and_their_ends(self):
        whole, window = self.pictures([[FIBONACCI], [FIBONACCI, "--states=10:14"]])
        expected = {ends for ends in whole.edges if 10 <= ends[0] <= 14} | {(9, 10)}
        self.assertEqual(window.edges.keys(), expected)
        for state, node in window.states.items():
            self.assertEqual(node.get("style") == "dotted", not 10 <= state <= 14)
        self.assertIn("States 10 to 14 of 0 to 30.", window.legend)
        self.assertEqual(window.flaws(), [])

    def test_a_spoilt_picture_is_noticed(self):
        graph = self.output("ab").decode()
        damage = [("lp", "42,0", "crosses a"), ("pos", "30,0 30,0 40,0 40,0", "is loose")]
        for key, value, flaw in damage:
            spoilt = re.sub(f'(0 -> 1 .*{key}=)"[^"]*"', rf'\1"{value}"', graph)
            picture = Picture(json.loads(self.graphviz(spoilt.encode(), "json")))
            self.assertEqual(picture.flaws(), [f"(0, 1) {flaw}"])
