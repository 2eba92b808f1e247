"""Lists with comments, headers, columns and wildcards, as their owners keep them."""

import csv
import io

from support import ToolTest

TEXT = 'a cat, "a" dog #1 café'.encode()
NAMED = ["--columns", "name,pattern"]
PAIRS = ["--columns", "pattern,replacement"]


class ListCase(ToolTest):
    def listed(self, content, *flags):
        return ["-f", self.write("list", content), *flags]

    def assert_finds(self, content, flags, expected, text=TEXT):
        self.assert_prints(self.listed(content, *flags), expected.encode(), input=text)

    def assert_note(self, content, flags, *parts, text=TEXT):
        """The list is read with one note. Returns what is printed."""
        result = self.run_tool(*self.listed(content, *flags), input=text)
        self.assertLess(result.returncode, 2, result.stderr)
        self.assertRegex(result.stderr, rb"\A[^\n]*list: note: [^\n]+\n\Z")
        for part in parts:
            self.assertIn(part, result.stderr.decode())
        return result.stdout


class ColumnTest(ListCase):
    def test_comments(self):
        self.assert_finds("#\n# pets\n#cat\ncat\ndog #1\n", ["--comments"], "2:cat\n11:dog #1\n")
        self.assert_finds('# a, "b\n"#1",x\n', ["--comments", "--separator=,"], "15:#1\n")

    def test_each_list_has_its_own_header(self):
        flags = ["--header", "--comments", "-f", self.write("more", "a\ndog")]
        self.assert_finds("\n# pets\n\na\ncat\n", flags, "2:cat\n11:dog\n")

    def test_tables_as_spreadsheets_save_them(self):
        rows = [("id", "term", "remark"), (1, "cat,", "two\r\nlines"), ("", "", "")]
        rows += [(2, '"a"', ""), (3, "café", 'a;\t"b"')]
        for separator in ",;\t":
            flags = ["--header", "--columns=-,pattern", "--separator", separator]
            for quoting, line_end, encoding in (
                (csv.QUOTE_MINIMAL, "\r\n", "utf-8-sig"),
                (csv.QUOTE_MINIMAL, "\r", "utf-8"),
                (csv.QUOTE_ALL, "\n", "utf-16"),
            ):
                saved = io.StringIO()
                style = {"delimiter": separator, "quoting": quoting, "lineterminator": line_end}
                csv.writer(saved, **style).writerows(rows)
                for first_line in ("", f"sep={separator}{line_end}"):
                    content = (first_line + saved.getvalue()).encode(encoding)
                    with self.subTest(content):
                        self.assert_finds(content, flags, '2:cat,\n7:"a"\n18:café\n')

    def test_the_first_column_is_the_pattern_by_default(self):
        for flag, separator in ((",", ","), (r"\t", "\t"), ("->", "->"), (" ", "   ")):
            content = f" cat{separator}x{separator}z\ndog {separator}y\n"
            self.assert_finds(content, ["--separator", flag], "2:cat\n11:dog\n")

    def test_spaces_stay_only_within_quotes(self):
        self.assert_finds('\u00a0cat ,1\n " dog " ,2', ["--separator=,"], "2:cat\n10: dog \n")

    def test_with_another_separator_the_last_column_takes_the_rest(self):
        flags = ["--columns=-,pattern", "--separator", "="]
        self.assert_finds("x = a = b\ny=c", flags, "0:a = b\n6:c\n", text=b"a = b c")

    def test_named_codes(self):
        content = "// sites\nA#1 = 61 ? 63 # was = 62\nB = /* = */ 63\n"
        flags = ["--hex", "--columns=-,pattern", "--separator==", "-c"]
        self.assert_finds(content, flags, "2\n", text=b"abc")
        self.assert_finds("BamHI\tGGATCC\n", ["--iupac", *NAMED, "-c"], "1\n", text=b"AGGATCC")

    def test_a_bad_row_is_named_by_its_line(self):
        for content, flags, cause in (
            ("a\tb\nc\n", NAMED, "line 2: it lacks column 2, the pattern"),
            ("a;b\n", [*PAIRS, "--separator=,"], "line 1: it lacks column 2, the replacement"),
            ("a->b\nc\n", ["--separator=->"], "line 2: it lacks column 2; columns are parted"),
            ("a->b\n", [*PAIRS, "--replace-each"], "columns are parted by a tab"),
            ("Name = 48 83 EC ? E8\n", ["--hex"], "name them with --columns"),
            ("BamHI\tGGATCC\n", ["--iupac"], "name them with --columns"),
            ("#pairs\na\tb\n", PAIRS, "--comments"),
            ('"a\r\n\rb\n"\tc\nd\t\n', NAMED, "line 5: the pattern is empty"),
            ('a\tb\n"c\td\ne\tf\n', PAIRS, "line 2: a quote is never closed"),
            ('"a";"b"\n', ["--separator=,"], "line 1: a closing quote is not followed"),
            ("sep=;\na;b\n", ["--separator=,"], "line 1: it says that the separator is ';'"),
            ("61\t62\n63\t??\n", ["--hex", *PAIRS], "line 2: the replacement: only a pattern"),
            ("a\t\\q\n", ["--escapes", *PAIRS], "line 1: the replacement: bad escape"),
            (b"a\t\xff", [*PAIRS, "--encoding=utf-8,utf-16le"], "line 1: the replacement"),
            ("a\tb\n".encode("utf-16le"), PAIRS, "UTF-16 with no byte-order mark"),
        ):
            with self.subTest(content):
                self.assert_refused(self.listed(content, *flags), "list: line ", cause)

    def test_bad_flags(self):
        for flag, cause in (
            ("--columns=name", "must be the pattern"),
            ("--columns=pattern,pattern", "only one column"),
            ("--columns=pattern,", "'' is not one of"),
            ("--columns=1,2", "pattern|name|replacement|-"),
            ("--separator=", "empty"),
            ("--separator=\n", "line end"),
            ("--wildcard=", "not one character"),
            ("--wildcard=??", "not one character"),
        ):
            self.assert_refused(self.listed("a", flag), flag.split("=")[0] + ": ", cause)
        for flag in ("--comments", "--header", "--columns=pattern", "--separator=,"):
            self.assert_refused([flag, "a"], flag.split("=")[0], "no -f")
        self.assert_refused(["--hex", "--wildcard=2A2A", "2A"], "not one byte")
        self.assert_refused(["--wildcard=?", "--pattern-bytes", "list"], "--wildcard use -f")
        self.assert_refused(["--wildcard=?", "--table", "list"], "--table fixes the patterns")

    def test_a_header_or_an_image_is_that_of_the_bare_patterns(self):
        flags = ["--comments", "--header", "--separator=,", "--wildcard=?"]
        listed = self.listed("# pets\na,b,c\nTom,c?t,x\nRex,dog,y\n", *flags)
        for form in ("--format=header", "--format=image"):
            self.assertEqual(
                self.output(form, *listed, "--columns=-,pattern,replacement", tool="gen"),
                self.output(form, "--hex", "-e", "63 ?? 74", "-e", "646f67", tool="gen"),
            )

    def test_pictures_show_names(self):
        for flags in ([], ["--wildcard=a"], ["--encoding=utf-8,utf-16le"]):
            listed = self.listed("Tom\tcat\nRex\tdog\n", "-e", "eel", *NAMED, *flags)
            graph = self.output(*listed, tool="dot")
            for label in (b"Tom", b"Rex", b"eel"):
                self.assertIn(label, graph)
        listed = self.listed("HinfI\tGANTC\n", "--iupac", *NAMED, "--format=json")
        self.assertRegex(self.output(*listed, tool="dot"), rb'"name": ?"HinfI", ?"text": ?"GANTC"')


class NoteTest(ListCase):
    def test_a_note_names_the_flag_that_reads_the_list(self):
        for content, flags, parts in (
            ("#\ncat\n", [], ["line 1", "--comments"]),
            ("# name\tterm\nTom\tcat\n", NAMED, ["line 1", "--comments"]),
            ('"cat"\n', [], ["line 1", "--separator"]),
            ("teh->the\n", [], ["each line has '->'", "--separator", "--columns"]),
            ("a->b, c,\nd->e, f,\n", ["--trim"], ["each line has '->'"]),
            ("a => b\nc => d\n", [], ["each line has '=>'"]),
            ("a = b\nc=d\n", [], ["each line has '='", "--separator"]),
            ("cat;1\n", ["--separator=,"], ["each pattern has ';'", "--separator"]),
            ("cat|1\ndog|2\n", ["--columns=pattern"], ["each pattern has '|'"]),
            ("Name\tTerm\nTom\tcat\n", NAMED, ["line 1 looks like a header", "--header"]),
        ):
            with self.subTest(content):
                self.assert_note(content, ["-e", "a", *flags], *parts)

    def test_the_padding_of_base64_is_no_separator(self):
        self.assert_finds("YQ==\nYWI=\n", [], "0:YWI=\n", text=b"YWI=")

    def test_what_columns_may_hide_gets_a_note(self):
        commas = [*PAIRS, "--separator=,"]
        arrows = [*PAIRS, "--separator=->"]
        for content, flags, doubt in (
            ("Pets,\nold,new\ncat,x\n", [*commas, "--header"], "line 2 is taken as a pattern"),
            ("Pets,2024\npattern,new\ncat,x\n", [*commas, "--header"], "line 2 is taken as"),
            ("old,new\ncat,x\nold,new\n", [*commas, "--header"], "line 3 repeats the header"),
            ("#a,b\ndog,x\ncat,y\n", [*commas, "--header", "--comments"], "leave out --header"),
            ("cat,x\ndog,one, two\n", commas, "line 2 has more columns"),
            ("cat\t\tx\n", PAIRS, "line 1 has an empty column"),
            ("cat\t \n", PAIRS, "line 1 has a replacement of only spaces"),
            ('cat,x\n"a\ndog",y\n', commas, "line 2 has a line end within"),
            ('cat->"x"\n', arrows, "line 1 has a column in quotes"),
            ("cat->x\x1a", arrows, "line 1 has a character that cannot be seen"),
            ("cat\tcafé\n".encode("cp1252"), PAIRS, "line 1 is not UTF-8"),
            ("cat->x\nfo->of, for,\n", arrows, "line 2 seems to offer several replacements"),
            ("cat\tx\n干\t幹 乾 干\n", PAIRS, "line 2 seems to offer several replacements"),
        ):
            with self.subTest(content):
                self.assertIn(b"2:cat\n", self.assert_note(content, flags, doubt))

    def test_with_replace_no_message_holds_a_pattern(self):
        for content, flags in (
            ("tok123\n", PAIRS),
            ('"tok123\n', PAIRS),
            ('"tok"123\tx\n', PAIRS),
            ("tok123=1\n", []),
            ("tok123\ta\ntok123\tb\n", PAIRS),
            ("61\t123\n", ["--hex", *PAIRS]),
            ("tok123" + "?" * 58 + "x\n", ["--wildcard=?", "--max-table-bytes=4K"]),
        ):
            with self.subTest(content):
                message = self.run_tool(*self.listed(content, *flags), "--replace=").stderr
                self.assertIn(b"list", message)
                self.assertNotRegex(message, b"tok|123|74 6F")


class WildcardTest(ListCase):
    def test_a_wildcard_is_spelled_as_the_patterns_are(self):
        for arguments in (
            ["--wildcard=?", "G?G?A"],
            ["--wildcard=·", "G·G·A"],
            ["--wildcard=?", "-i", "g?g?a"],
            ["--escapes", r"--wildcard=\x2A", r"\x47\x2AG*A"],
            ["--hex", "--wildcard=2A", r"\x47\x2A\x47\x2A\x41"],
            ["--hex", "--wildcard=2A", "4? 2A (2A|47) ?? 41"],
            ["--iupac", "--wildcard=.", "G.R.A"],
            ["--wildcard=?", *self.listed("G?G?A\n")],
        ):
            with self.subTest(arguments):
                self.assert_prints(arguments, b"6:G\\nG-A\n", input=b"G?T?A G\nG-A")

    def test_a_pattern_with_a_wildcard_is_shown_as_it_was_typed(self):
        typed = ["--wildcard=?", "-e", "$G?GGA", "-e", "OK"]
        lines = self.json_lines(*typed, input=b"$GPGGA OK")
        self.assertEqual([line["pattern"] for line in lines], ["$G?GGA", "OK"])
        self.assertIn(b"$G?GGA", self.output(*typed, tool="dot"))

    def test_a_replacement_keeps_the_character(self):
        self.assertEqual(self.output("--wildcard=?", "c?t", "--replace=?", input=b"a cut"), b"a ?")

    def test_an_error_among_codes_keeps_its_column(self):
        self.assert_refused(["--iupac", "--wildcard=.", "AC.Z"], "column 4")


class HexListTest(ListCase):
    def test_comments(self):
        content = "/* pets\r\n # and */\n// cat /*\n63 61 /* a\n 62 */ 74 // 00\n"
        content += "/**/ /* */ 64 6f # /*\n"
        self.assert_finds(content, ["--hex"], "2:cat\n11:do\n")

    def test_an_error_names_its_line(self):
        for content, cause in (
            ("/* a\n\nb */\n61\n62 [2-4] 63\n", "line 5: bad hex at column 4: the jump '[2-4]'"),
            ("61\n62 /* a */ 6\n", "line 2: bad hex at column 12"),
            ("61\n\n/* a\n62\n", "line 3: a comment is opened with /* and never closed"),
        ):
            self.assert_refused(self.listed(content, "--hex"), "list: " + cause)
