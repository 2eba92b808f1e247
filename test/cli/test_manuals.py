"""Each tool's man page and the manual agree with its --help."""

import re

from support import DOCS, ToolTest

TOOLS = ("find", "dot", "gen")
NAME = r"(?<![\w-])--?[A-Za-z][a-z0-9-]*"
CHOICES = r"[\w-]+(?:\|[\w-]+)+"


def plain(roff):
    """A line of a man page without its macro, fonts and quotes."""
    text = re.sub(r"^\.\w+ |\\f[BIRP]|\\[&c]|\"", "", roff).replace(r"\-", "-")
    return re.sub(r" *\| *", "|", text)


def options_in(headings):
    """Each option as the set of its names and of the words that it chooses from."""
    return {
        frozenset(re.findall(NAME, heading) + "|".join(re.findall(CHOICES, heading)).split("|"))
        - {""}
        for heading in headings
        if heading.lstrip().startswith("-")
    }


class ManualTest(ToolTest):
    def options_of(self, tool):
        listing = self.output("--help", tool=tool).decode().split("Examples:")[0]
        options = options_in(re.findall(r"(?m)^ {2,10}((?:-\w, *)?-\S+(?: \S+)?)", listing))
        self.assertIn(frozenset(["-e", "--pattern"]), options)
        return options

    def test_each_man_page_has_the_options_of_its_tool_and_no_others(self):
        for tool in TOOLS:
            with self.subTest(tool):
                page = (DOCS / f"man/kmpdfa-{tool}.1").read_text()
                documented = options_in(map(plain, re.findall(r"(?m)^\.TP.*\n(.*)", page)))
                self.assertEqual(documented, self.options_of(tool))

    def test_the_manual_names_every_option(self):
        for tool, page in zip(TOOLS, ("tools.md", "drawing.md", "firmware.md")):
            text = "".join((DOCS / name).read_text() for name in (page, "tools.md", "patterns.md"))
            named = set(re.findall(NAME, text))
            self.assertEqual([names for names in self.options_of(tool) if not names & named], [])
