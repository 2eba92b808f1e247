"""kmpdfa-find searches collections that fit no table, and says why when one is asked for."""

import random
import re

import oracle
from support import ToolTest

MIB = 1 << 20


def signature(rng):
    """Like those cut from x86 code: common first bytes, and wildcards in place of operands."""
    parts = [rng.choice(["48 8D 05 ?? ?? ?? ??", "E8 ?? ?? ?? ??", "48 83 EC ??", "40 53"])]
    for _ in range(rng.choice([2, 2, 3, 5, 40])):
        parts += [rng.randbytes(rng.randint(1, 4)).hex(" "), rng.choice(["??", "?? ?? ?? ??"])]
    return " ".join(parts[:-1])


def tokens_of(line):
    """Two digits for each byte of a line of hex, any of which may be `?`."""
    line = re.sub(r"\[(\d+)]", lambda jump: " ?? " * int(jump[1]), line)
    return [token.ljust(2, "?") for token in line.split()]


def instance_of(line, rng):
    digits = "".join(tokens_of(line))
    return bytes.fromhex(re.sub(r"\?", lambda _: rng.choice("0123456789abcdef"), digits))


def hex_occurrences(lines, text):
    """Compares each line wherever the text has its first byte that is fixed."""
    digits = text.hex()
    for index, line in enumerate(lines):
        tokens = tokens_of(line.lower())
        wanted = "".join(tokens)
        offset, fixed = next((at, token) for at, token in enumerate(tokens) if "?" not in token)
        for at in oracle.occurrences(bytes.fromhex(fixed), text):
            begin, end = at - offset, at - offset + len(tokens)
            pairs = zip(wanted, digits[2 * begin : 2 * end])
            if begin >= 0 and end <= len(text) and all(a in ("?", b) for a, b in pairs):
                yield begin, end, index


class CollectionTest(ToolTest):
    def assert_searched(self, arguments, sample, every):
        """`every` is each occurrence in `sample`. The sample lies across the end of a mebibyte, so
        that threads share it."""
        self.assertTrue(every)
        start = 8 * MIB - len(sample) // 2
        self.write_sparse("text", 17 * MIB, {start: sample})
        every = [(start + begin, start + end, index) for begin, end, index in every]

        def found(*flags):
            lines = self.json_lines(*arguments, *flags, "text")
            return [(line["begin"], line["end"], line["index"]) for line in lines]

        self.assertEqual(found("-j1"), oracle.chosen(every, "yes"))
        longest = oracle.chosen(every, "longest")
        self.assertEqual(found("-j3", "--longest"), longest)
        middle = longest[len(longest) // 2][0] + 1
        self.assertEqual(
            found(f"--range={start}:{middle}"),
            oracle.within(oracle.chosen(every, "yes"), start, middle),
        )
        in_sample = [(begin - start, end - start, index) for begin, end, index in longest]
        star = "2A" if "--hex" in arguments else "*"
        replaced = self.output(*arguments, "--replace", star, input=sample)
        self.assertEqual(replaced, oracle.replaced(sample, in_sample, b"*"))

    def assert_hex_searched(self, lines):
        rng = random.Random(1)
        planted = [lines[0], *rng.choices(lines, k=20), lines[-1]]
        sample = b"".join(instance_of(line, rng) + rng.randbytes(9) for line in planted)
        arguments = ["--hex", "-f", self.write("list", "\n".join(lines))]
        self.assert_searched(arguments, sample, list(hex_occurrences(lines, sample)))

    def assert_words_searched(self, words, sample):
        """In these samples, lower() keeps each character's length."""
        folded = [word.lower().encode() for word in words]
        every = oracle.matches(folded, sample.lower().encode())
        arguments = ["--unicode-case", "-f", self.write("list", "\n".join(words))]
        self.assert_searched(arguments, sample.encode(), every)

    def test_thousands_of_signatures(self):
        rng = random.Random(2)
        self.assert_hex_searched([signature(rng) for _ in range(2291)])

    def test_signatures_that_differ_in_one_byte(self):
        self.assert_hex_searched([f"{n:02X} 8B 05 ? ? ? ? 85 C0" for n in range(1, 101)])

    def test_long_gaps(self):
        self.assert_hex_searched(["47 40 00 1? [184] 47"])
        self.assert_hex_searched(["4D 5A [58] 50 45"])
        self.assert_prints(["-c", "--hex", "4D 5A [58] 50 45"], b"1\n", input=b"MZ" * 30 + b"PE")

    def test_many_literals_and_one_wildcard(self):
        rng = random.Random(3)
        literals = [rng.randbytes(8).hex(" ") for _ in range(100_000)]
        self.assert_hex_searched([*literals, "4D 5A ?? 45"])

    def test_a_million_patterns_that_open_with_a_wildcard(self):
        keys = random.Random(4).randbytes(6_000_000).hex("\n", 6).split()
        self.write("list", "".join(f"??{key}\n" for key in keys))
        planted = range(0, len(keys), 99_999)
        sample = b"".join(b"\1" + bytes.fromhex(keys[index]) for index in planted)
        every = [(7 * at, 7 * at + 7, index) for at, index in enumerate(planted)]
        self.assert_searched(["--hex", "-f", "list"], sample, every)

    def test_many_keys_and_one_accented_word(self):
        keys = random.Random(5).randbytes(150_000 * 8).hex("\n", 8).split()
        sample = f"{keys[0].upper()} ZÜRICH zurich {keys[-1]} Zürich"
        self.assert_words_searched([*keys, "zürich"], sample)

    def test_a_chinese_dictionary_with_one_greek_letter(self):
        rng = random.Random(6)
        han = [chr(code) for code in range(0x4E00, 0x6E00)]
        words = sorted({"".join(rng.choices(han, k=rng.randint(2, 4))) for _ in range(350_000)})
        sample = "".join(rng.choices(words, k=5)) + "Γ射线和γ射线" + words[-1]
        self.assert_words_searched([*words, "γ射线"], sample)

    def test_pieces_by_name(self):
        arguments = ["--layout=pieces", "-e", "he", "-e", "she"]
        self.assert_prints(arguments, b"1:she\n2:he\n", input=b"ushers")
        self.assert_prints(["--layout=pieces", "--hex", "-c", "?? ??"], b"5\n", input=b"ushers")
        for tool in ("dot", "gen"):
            self.assert_refused(arguments, "pieces", tool=tool)


class RefusedTableTest(ToolTest):
    def test_the_pattern_is_named_by_its_line(self):
        for content, line in (("# PE\n\n4D 5A [58] 50 45\n", 3), ("61\n\n62\n4D 5A [58] 50 45", 4)):
            listed = ["--hex", "--max-table-bytes=64K", "-f", self.write("list", content)]
            for tool in ("find", "dot", "gen"):
                for others in ([], ["-e", "63"]):
                    cause = f"the pattern on line {line} of list"
                    self.assert_refused([*others, *listed], cause, "gap of 58", tool=tool)

    def test_each_encoding_of_a_pattern_has_its_line(self):
        listed = ["-f", self.write("list", "1\n2\nγ射线\n3\n"), "--encoding=utf-8,utf-16le"]
        flags = ["--unicode-case", "--max-table-bytes=64"]
        self.assert_refused([*listed, *flags], "on line 3 of list")

    def test_the_way_out_is_one_that_the_tool_has(self):
        gap = ["--hex", "4D 5A [58] 50 45"]
        for flag in ("--max-table-bytes=64K", "--layout=dense"):
            self.assert_refused([*gap, flag], "leave out --layout and --max-table-bytes")
        self.assert_refused([*gap, "--layout=failure"], "use dense, classes or pieces")
        for tool in ("dot", "gen"):
            self.assert_refused([*gap, "--max-table-bytes=64K"], "only kmpdfa-find", tool=tool)
            self.assert_refused([*gap, "--layout=failure"], "classes or packed", tool=tool)


class LiveInputTest(ToolTest):
    def test_a_large_table_is_kept_where_pieces_would_hold_output_back(self):
        self.write("list", "zürich\n" + "".join(f"secret{number}\n" for number in range(9000)))
        for flag, printed in (("--replace=X", "go to X? "), ("--longest", "6:ZÜRICH\n")):
            process = self.start_tool("--unicode-case", "-f", "list", flag)
            process.stdin.write("go to ZÜRICH? ".encode())
            self.assertEqual(self.next_bytes(process.stdout), printed.encode())
            self.assertEqual(process.communicate(), (b"", b""))

    def test_pieces_are_taken_if_no_table_fits(self):
        text = b"<MZ" + bytes(58) + b"PE>"
        self.assert_prints(["--hex", "4D 5A [58] 50 45", "--replace=2A"], b"<*>", input=text)
