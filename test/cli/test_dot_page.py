"""The page that steps through a search, as headless Chromium shows it."""

import functools
import json
import re
import subprocess
import unittest

from browser import browse, visit
from drawing import as_arguments, bytes_of
from support import tool_path

USHERS = ["-ehe", "-eshe", "-ehis", "-ehers"]
MARKUP = "</script><b><!--<script>/* data */"

# The patterns' arguments, and a text in their spelling.
SEARCHES = {
    "one": (["ABABAC"], "AABABABACxABABAC"),
    "overlapping": (["aaa"], "aaaaabaaa"),
    "caseless": (["-i", "aAb"], "AAaBab"),
    "set": (USHERS, "ushers his shhe"),
    "text": (["中文"], "中中文é"),
    "repeated": (["-ea", "-eaa", "-ea"], "aaba"),
    "binary": (as_arguments([b"\0\xff\0", b"\r\n"]), "00ff00ff000d0d0a5c"),
    "markup": (["-e", MARKUP], "<" + MARKUP),
    "wildcards": (["--hex", "4D ?? 4? 50"], "4d4d4d4d50504d004150"),
    "open start": (["--hex", "?? 41"], "41414241"),
    "iupac": (["--iupac", "-eWGATAR", "-eNAT"], "CCAGATAATGATAG"),
    "unicode": (["--unicode-case", "рос"], "РрОсрос"),
}
VIEWS = "dfa", "failure"

WINDOWS = [(375, 667), (360, 640), (667, 375), (1366, 650)]
MANY_MATCHES = [*USHERS, "-eushers", "-esheriff", "-erush", "--trace=ushers his sheriff rushers"]
LONG_CHOICES = ["--hex", "4D (30-39|41-46|61-66) ~00 ?D", "--trace=4D4D31074D4D614D0D4D42001D"]

# Texts in hex, some of which the tools refuse.
HEX_TEXTS = [
    "4d5A9000",
    "4D:5A-90,00",
    r"0x4D0X5A \x90\x0",
    "{ 0x4D, 0x5A, /* M\nZ */ 0x9 }; // end",
    "4D\u00a05A\n90",
    *["4D 5", "0x", "0x4D5", "4D ??", "{ 4D", "4D /* 5A", "4D; 5A", "MZ"],
]


def written(output_format, *arguments):
    command = [tool_path("dot"), *arguments, "--format", output_format]
    return subprocess.run(command, capture_output=True, check=True).stdout


def page(*arguments):
    return written("html", *arguments)


def looking_after(*actions):
    return [each for action in actions for each in (action, ["look"])]


@functools.cache
def everything_seen():
    one = page("ABABAC", "--trace=AABABABACx")
    visits = {
        f"{name} {view}": visit(
            page(*arguments, "--trace", text, "--view", view), ["survey"], ["walk"], ["survey"]
        )
        for name, (arguments, text) in SEARCHES.items()
        for view in VIEWS
    }
    buttons = ["step", "step", "back", "back", "back", "step", "reset"]
    visits["buttons"] = visit(one, *looking_after(*(["click", name] for name in buttons)))
    keys = ["ArrowRight", "ArrowRight", "ArrowLeft", "End", "ArrowRight", "r", "End", "Home"]
    visits["keys"] = visit(one, *looking_after(*(["press", key] for key in keys)))
    visits["others' keys"] = visit(
        one,
        *looking_after(
            ["press", "ArrowRight", "#text"],
            ["press", " ", "#text"],
            ["press", "ArrowRight", "body", {"altKey": True}],
        ),
    )
    for name, play in ("play by button", ["click", "play"]), ("play by key", ["press", " "]):
        actions = [play, ["wait", 2000], play, ["wait", 2000], play, ["wait", 20000], play]
        visits[name] = visit(one, *looking_after(*actions))
    spaces = (["press", " ", button] for button in ["#step", "#step", "#back", "#play", "#play"])
    visits["space"] = visit(one, *looking_after(*spaces))
    visits["history"] = visit(
        one,
        *[["enter", "spelling", "hex"], ["enter", "text", "41 42 41 41"], ["click", "failure"]],
        *[["enter", "position", 4], ["wait", 1000], ["look"], ["survey"]],
        *[["leaveAndComeBack"], ["look"], ["survey"], ["reload"], ["look"], ["survey"]],
    )
    visits["views"] = visit(
        one,
        ["enter", "position", 7],
        *looking_after(["click", "failure"], ["click", "back"]),
        ["survey"],
    )
    visits["typing"] = visit(
        page("é\n"),
        *[["enter", "text", "xé\n"], ["survey"], ["walk"]],
        *[["enter", "spelling", "escapes"], ["enter", "text", r"\xc3\251\012\\é\e\0"], ["survey"]],
        *[["enter", "text", r"a\q"], ["survey"]],
        *[["enter", "spelling", "hex"], ["enter", "text", "0xC3,a90A"], ["survey"]],
        *[["enter", "text", "c3a"], ["survey"], ["walk"]],
    )
    in_hex = page("--hex", "4D 5A", "--trace=4D4D5A")
    visits["hex"] = visit(
        in_hex,
        ["survey"],
        *[each for text in HEX_TEXTS for each in (["enter", "text", text], ["survey"])],
    )
    visits["menu"] = visit(
        in_hex,
        *[["enter", "position", 2], ["enter", "spelling", "plain"], ["survey"], ["look"]],
        *[["enter", "text", "é\\"], ["enter", "spelling", "escapes"], ["survey"]],
        *[["enter", "spelling", "hex"], ["survey"]],
        *[["enter", "text", "4D 90"], ["enter", "spelling", "plain"], ["survey"]],
        *[["enter", "text", "MZ"], ["enter", "spelling", "plain"], ["survey"]],
    )
    many, choices = page(*MANY_MATCHES), page(*LONG_CHOICES)
    for width, height in WINDOWS:
        size = {"width": width, "height": height}
        visits[f"many {width}"] = visit(many, ["walk", "hidden"], **size)
        visits[f"choices {width}"] = visit(
            choices, ["scrollToEnd"], ["walk", "hidden"], ["texts", "#pattern span"], **size
        )
    resizes = [each for size in WINDOWS for each in (["resize", *size], ["hidden"])]
    visits["resizes"] = visit(many, ["enter", "position", 23], *resizes, width=1280, height=1000)
    visits["escapes"] = visit(page("--escapes", "a", r"--trace=\0\xff\r\n\\"), ["survey"])
    visits["no trace"] = visit(page("ABABAC"), ["survey"], ["walk"])
    visits["long text"] = visit(
        page("ab", "--trace", "x" * 20000 + "aab"), ["press", "End"], ["look"], ["survey"]
    )
    wide = page("-e", "w" * 70, *USHERS)
    for scheme in "light", "dark":
        visits[scheme] = visit(wide, ["press", "End"], ["survey"], width=320, scheme=scheme)
    return browse(visits)


class PageTest(unittest.TestCase):
    def seen(self, name):
        results = everything_seen()[name]
        self.assertEqual([result for result in results if "error" in result], [])
        return results

    def positions(self, name):
        return [int(look["progress"].split()[0]) for look in self.seen(name)]


def steps_of(graph, view):
    """The library's trace as (edge, offset of the byte, bytes read), with a step for each link."""
    states = graph["states"]
    for offset, (state, target) in enumerate(zip(graph["walk"], graph["walk"][1:])):
        while view == "failure" and state and states[state]["depth"] >= states[target]["depth"]:
            yield [state, states[state]["failure"]], offset, offset
            state = states[state]["failure"]
        yield [state, target], offset, offset + 1


class Walks(PageTest):
    def each_search(self, check):
        for name, (arguments, text) in SEARCHES.items():
            for view in VIEWS:
                with self.subTest(name=name, view=view):
                    options = [*arguments, "--view", view]
                    graph = json.loads(written("json", *options, "--trace", text))
                    check(options, graph, *self.seen(f"{name} {view}")[:2])

    def test_each_step_is_the_librarys(self):
        self.each_search(self.check_steps)

    def check_steps(self, _options, graph, survey, looks):
        view = graph["view"]
        steps = list(steps_of(graph, view))
        fold = (lambda values: bytes(values).lower()) if graph["ignore_case"] else bytes
        self.assertEqual(survey["view"], view)
        self.assertTrue(graph["matches"])
        self.assertEqual((looks[0]["state"], looks[0]["edge"], looks[0]["place"]), (0, None, 0))
        self.assertEqual([look["edge"] for look in looks[1:]], [edge for edge, _, _ in steps])
        traced = {(edge["from"], edge["to"]) for edge in graph["edges"] if edge.get("traced")}
        self.assertEqual({tuple(edge) for edge, _, _ in steps}, traced)

        for (edge, offset, read), previous, look in zip(steps, looks, looks[1:]):
            depth = graph["states"][edge[1]]["depth"]
            self.assertEqual((look["state"], look["byte"]), (edge[1], [offset]))
            self.assertEqual((look["place"], look["agreed"]), (read - depth, depth))
            has_shifted = look["place"] != previous["place"]
            self.assertEqual(look["before"], previous["place"] if has_shifted else None)
            self.assertEqual("shifts by" in look["story"], has_shifted)
            for cell, byte in zip(look["pattern"], survey["bytes"][read - depth : read]):
                (value,) = bytes_of(byte)
                self.assertIn(fold([value]), [fold([allowed]) for allowed in bytes_of(cell)])

            heading, column, value = look["cell"]
            self.assertEqual(column, edge[0])
            if view == "dfa" or read == offset:
                self.assertEqual(int(value), edge[1])
            if view == "dfa" and heading != "other":
                self.assertIn(bytes_of(survey["bytes"][offset])[0], bytes_of(heading))

            ended = [match for match in graph["matches"] if match["end"] <= read]
            covered = {at for match in ended for at in range(match["begin"], match["end"])}
            self.assertEqual(look["marked"], sorted(covered))

        found = [(text.split()[-1], int(index)) for look in looks for text, index in look["found"]]
        matches = [(f"[{m['begin']},{m['end']})", m["pattern"]) for m in graph["matches"]]
        self.assertEqual(found, matches)

    def test_the_picture_and_table_are_the_tools(self):
        self.each_search(self.check_parts)

    def check_parts(self, options, graph, survey, _looks):
        edge = r'(?m)^  (\d+) -> (\d+) \[(?:label="((?:[^"\\]|\\.)*)")?'
        drawn = [
            [int(tail), int(head), re.sub(r"\\(.)", r"\1", label)]
            for tail, head, label in re.findall(edge, written("dot", *options).decode())
        ]
        self.assertEqual(survey["edges"], drawn)

        rows = {row[0]: [cell for cell in row[1:] if cell] for row in survey["table"]}
        table = written("table", *options).decode().split("\n\n")[0]
        printed = {line[0]: line[1:] for line in (re.split("  +", t) for t in table.splitlines())}
        if graph["view"] == "dfa":
            printed.pop("pattern", None)
            self.assertEqual(rows, printed)
        else:
            self.assertEqual(rows["link"], [str(state["failure"]) for state in graph["states"][1:]])
            self.assertEqual(rows.get("LPS"), printed.get("partial match"))


class Controls(PageTest):
    def test_buttons(self):
        self.assertEqual(self.positions("buttons"), [1, 2, 1, 0, 0, 1, 0])
        looks = self.seen("buttons")
        self.assertEqual((looks[2], looks[6]), (looks[0], looks[3]))

    def test_keys(self):
        self.assertEqual(self.positions("keys"), [1, 2, 1, 10, 10, 0, 10, 0])
        self.assertEqual(self.positions("others' keys"), [0, 0, 0])

    def test_play_pauses_stops_at_the_end_and_begins_again(self):
        for name in "play by button", "play by key":
            self.assertEqual(self.positions(name), [1, 3, 3, 3, 4, 10, 0], name)

    def test_play_reads_pause_while_it_plays(self):
        labels = [look["play"] for look in self.seen("play by button")]
        self.assertEqual(labels, ["Pause", "Pause", "Play", "Play", "Pause", "Play", "Pause"])

    def test_space_presses_the_focused_button(self):
        self.assertEqual(self.positions("space"), [1, 2, 1, 2, 2])
        labels = [look["play"] for look in self.seen("space")]
        self.assertEqual(labels, ["Play", "Play", "Play", "Pause", "Play"])

    def test_the_browsers_back_keeps_the_text_and_the_step_and_a_reload_does_not(self):
        look, survey, *back, new_look, new_survey = self.seen("history")
        self.assertEqual((look["slider"], survey["text"]), (4, ["hex", "41 42 41 41"]))
        self.assertEqual(back, [look, survey])
        self.assertEqual((new_look["slider"], new_survey["text"]), (0, ["plain", "AABABABACx"]))

    def test_a_change_of_view_keeps_the_place(self):
        kept, before, survey = self.seen("views")
        self.assertEqual((kept["state"], kept["byte"], before["edge"]), (4, [6], [5, 3]))
        self.assertEqual(survey["view"], "failure")
        self.assertIn(["LPS", "0", "0", "1", "2", "3", "0", ""], survey["table"])


class Texts(PageTest):
    def test_each_spelling(self):
        plain, walk, escapes, bad_escape, hexadecimal, bad_hex, no_walk = self.seen("typing")
        pattern = [r"\xC3", r"\xA9", r"\n"]
        self.assertEqual(plain["bytes"], ["x", *pattern])
        self.assertEqual((walk[-1]["count"], walk[-1]["marked"]), ("1 match", [1, 2, 3]))
        self.assertEqual(escapes["bytes"], [*pattern, r"\\", *pattern[:2], r"\x1B", r"\x00"])
        self.assertEqual((hexadecimal["bytes"], hexadecimal["problem"]), (pattern, ""))
        self.assertIn(r"\q is none of", bad_escape["problem"])
        self.assertIn("c3a is not hex", bad_hex["problem"])
        self.assertEqual((bad_hex["bytes"], len(no_walk)), ([], 1))

    def test_the_trace_fills_the_box(self):
        self.assertEqual(self.seen("text dfa")[0]["text"], ["plain", "中中文é"])
        self.assertEqual(self.seen("binary dfa")[0]["text"], ["hex", "00 FF 00 FF 00 0D 0D 0A 5C"])
        self.assertEqual(self.seen("escapes")[0]["text"], ["escapes", r"\x00\xFF\r\n\\"])

    def test_hex_is_read_as_the_tool_reads_it(self):
        opened, *surveys = self.seen("hex")
        self.assertEqual(opened["text"], ["hex", "4D 4D 5A"])
        for text, survey in zip(HEX_TEXTS, surveys, strict=True):
            with self.subTest(text=text):
                try:
                    lines = written("table", "--hex", "00", "--trace", text).decode().splitlines()
                except subprocess.CalledProcessError:
                    lines = []
                self.assertEqual(survey["bytes"], [line.split()[1] for line in lines[1:]])
                self.assertEqual(survey["problem"] == "", bool(lines))

    def test_the_menu_converts_the_text(self):
        plain, look, escapes, hexadecimal, untypable, retried = self.seen("menu")
        self.assertEqual((plain["text"], look["slider"]), (["plain", "MMZ"], 2))
        self.assertEqual(escapes["text"], ["escapes", r"\xC3\xA9\\"])
        self.assertEqual(hexadecimal["text"], ["hex", "C3 A9 5C"])
        self.assertEqual(untypable["text"], ["hex", "4D 90"])
        self.assertIn("cannot be typed", untypable["problem"])
        self.assertEqual((retried["bytes"], retried["problem"]), (["M", "Z"], ""))

    def test_with_no_trace_there_is_a_shift_and_a_match(self):
        survey, walk = self.seen("no trace")
        self.assertEqual(survey["text"], ["plain", "ABABAABABAC"])
        self.assertEqual(walk[-1]["found"], [["[5,11)", "0"]])

    def test_a_long_text_is_shown_in_part(self):
        look, survey = self.seen("long text")
        self.assertEqual((look["place"], look["marked"]), (20001, [20001, 20002]))
        self.assertLess(len(survey["bytes"]), 2000)

    def test_markup_stays_text(self):
        survey, _, after = self.seen("markup dfa")
        self.assertEqual(survey["title"], [f'"{MARKUP}"'] * 2)
        self.assertEqual(survey["text"], ["plain", "<" + MARKUP])
        self.assertEqual(after["tags"], self.seen("one dfa")[2]["tags"])


class Looks(PageTest):
    def test_nothing_is_wider_than_a_phone(self):
        self.assertEqual(self.seen("light")[0]["overflow"], 0)

    def assert_in_sight(self, names, looks):
        self.assertGreater(len(looks), 3)
        self.assertEqual([names.intersection(hidden) for hidden in looks], [set()] * len(looks))

    def test_the_byte_and_the_state_stay_in_view(self):
        for width, _ in WINDOWS:
            with self.subTest(width=width):
                self.assert_in_sight({"byte", "state", "button"}, self.seen(f"many {width}")[0])

    def test_they_stay_in_view_after_a_resize(self):
        self.assert_in_sight({"byte", "state", "button"}, self.seen("resizes"))

    def test_long_choices_cover_nothing_and_are_cut_with_a_sign(self):
        for width, _ in WINDOWS:
            with self.subTest(width=width):
                looks, cells = self.seen(f"choices {width}")
                # On a phone, the table is reached by scrolling the text away.
                self.assertLessEqual({name for look in looks for name in look}, {"byte", "state"})
                self.assertEqual(cells, ["M", "0-9\nA-F…", "not\n\\x00", "\\x?D"])

    def test_dark_mode(self):
        def is_light(scheme):
            colours = self.seen(scheme)[0]["colours"]
            return [min(map(int, re.findall(r"\d+", colour))) > 128 for colour in colours]

        self.assertEqual((is_light("light"), is_light("dark")), ([False, True], [True, False]))

    def test_the_page_needs_no_other_file(self):
        source = page("a").decode()
        self.assertIn("default-src 'none'", source)
        self.assertNotRegex(source, r"src=|href=|url\(|@import|://")
