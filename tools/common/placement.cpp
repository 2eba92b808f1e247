#include "placement.hpp"

#include <algorithm>
#include <string_view>

#include "parse/unicode.hpp"

namespace kmpdfa::tools {
namespace {

/// Whether a pattern begins or ends with a letter of a script that is written without spaces. Those
/// are the only word characters of -w that --word-edges lacks, so comparing the two tests finds
/// them.
bool has_unspaced_end(const Automaton& automaton) {
    const Automaton letter = compile("a");
    const Automaton as_word = letter.only_whole_words();
    const Automaton at_edges = letter.at_word_edges();
    for (std::size_t index = 0; index < automaton.pattern_count(); ++index) {
        const std::string_view pattern = automaton.pattern(index);
        if (is_ascii(pattern)) continue;
        const std::size_t size = std::min(pattern.size(), word_context);
        const std::string head(pattern.substr(0, size));
        const std::string tail(pattern.substr(pattern.size() - size));
        if (at_edges.find_prefix('a' + head) && !as_word.find_prefix('a' + head)) return true;
        if (at_edges.find_suffix(tail + 'a') && !as_word.find_suffix(tail + 'a')) return true;
    }
    return false;
}

}  // namespace

void Placement::declare(CommandLine& command) {
    command.section("Where a match may stand");
    command.flag("-w,--word-regexp", whole_words, "With no letter, digit or _ beside it");
    command.flag("--word-edges", word_edges,
                 "With neither end inside a word; suits .net and Chinese");
    command.text("--word-chars", "CHARS", word_chars, "The same, and CHARS are parts of words too");
    command.flag("--line-start", line_start, "At the start of a line");
    command.flag("--line-end", line_end, "At the end of a line, before LF or CR LF");
    command.flag(
        "-x,--line-regexp", [this] { line_start = line_end = true; }, "Both: as a whole line");
}

std::string Placement::flag() const {
    if (whole_words) return "-w";
    if (word_chars) return "--word-chars";
    if (word_edges) return "--word-edges";
    if (line_start) return line_end ? "-x" : "--line-start";
    return line_end ? "--line-end" : "";
}

Automaton Placement::applied_to(Automaton automaton) const {
    if (whole_words) automaton = automaton.only_whole_words();
    if (line_start) automaton = automaton.at_line_start();
    if (line_end) automaton = automaton.at_line_end();
    if (!word_edges && !word_chars) return automaton;
    return located("--word-chars", [&] {
        return as_parser([&] { return automaton.at_word_edges(word_chars.value_or("")); });
    });
}

std::optional<std::string> Placement::note_on(const Automaton& automaton) const {
    if (!whole_words || !has_unspaced_end(automaton)) return std::nullopt;
    return "note: a pattern is in a script that is written without spaces, where -w drops most "
           "matches; use --word-edges instead";
}

}  // namespace kmpdfa::tools
