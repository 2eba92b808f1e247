#include "job.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

#include "parse/unicode.hpp"
#include "system/directory.hpp"

namespace kmpdfa::tools {
namespace {

/// How a message speaks of a given pattern. A list's lines are not quoted.
std::string place_of(const Patterns& patterns, std::size_t given) {
    const ListOrigin* const list = list_of(patterns.lists, given);
    return list == nullptr ? "pattern " + std::to_string(given + 1)
                           : "the pattern on " + list->place_of(given);
}

/// Appends `bytes`, which are in the first of `encodings`, in each of them.
void add_in_each(const std::vector<Encoding>& encodings, std::string bytes,
                 std::vector<std::string>& texts) {
    if (encodings.front() != Encoding::utf8) bytes = utf16_to_utf8(bytes, encodings.front());
    for (const Encoding encoding : encodings) {
        texts.push_back(encoding == Encoding::utf8 ? bytes : utf8_to_utf16(bytes, encoding));
    }
}

/// Job::replacements for --replace.
std::vector<std::string> common_replacement(const std::string& text, const Patterns& patterns,
                                            const PatternArguments& arguments) {
    std::vector<std::string> texts;
    located("--replace", [&] {
        add_in_each(patterns.naming.encodings, text.empty() ? text : arguments.bytes_of(text),
                    texts);
    });
    return texts;
}

/// Job::replacements for --replace-each.
std::vector<std::string> own_replacements(const Patterns& patterns) {
    if (patterns.replacements.empty() && patterns.count() != 0) {
        throw ParseError(
            "--replace-each needs a list with replacements: give -f LIST and "
            "--columns pattern,replacement");
    }
    std::vector<std::string> texts;
    for (std::size_t given = 0; given < patterns.replacements.size(); ++given) {
        const std::optional<std::string>& text = patterns.replacements[given];
        if (!text) {
            throw ParseError("--replace-each: " + place_of(patterns, given) +
                             " has no replacement; put it in the list");
        }
        add_in_each(patterns.naming.encodings, *text, texts);
    }
    return texts;
}

/// Whether every match of a pattern holds an LF. A wildcard only may.
bool holds_line_end(const Automaton& automaton, std::size_t index) {
    const auto has_lf = [](std::string_view bytes) { return bytes.find('\n') != bytes.npos; };
    return has_lf(automaton.pattern(index)) &&
           std::ranges::any_of(
               automaton.class_pattern(index).positions(),
               [&](const auto& strings) { return std::ranges::all_of(strings, has_lf); });
}

void refuse_line_ends(const Automaton& automaton, const Patterns& patterns,
                      const std::string& flag) {
    for (std::size_t index = 0; index < automaton.pattern_count(); ++index) {
        if (!holds_line_end(automaton, index)) continue;
        throw ParseError(place_of(patterns, patterns.naming.given_index(index)) +
                         " holds a line end, and " + flag +
                         " searches within lines; give each of several patterns after -e");
    }
}

/// Whether a read of `path` may wait for a writer, as that of a pipe or a terminal does.
bool may_wait(const std::string& path) {
    try {
        return (path == "-" ? File::open(path).info().kind : kind_of(path)) == FileKind::other;
    } catch (const std::system_error&) {
        return false;  // The search reports it.
    }
}

/// Layout::pieces has no states, so a stream must hold back a longest pattern's length of text when
/// it replaces or looks ahead. On a pipe or a terminal, the end of each line would then stay hidden
/// until the next line came. So there a table is preferred.
Fallback fallback_for(const Request& request) {
    const Overlap rule = request.query.overlap;
    const bool holds_back =
        request.answer == Answer::replaced || (rule != Overlap::yes && rule != Overlap::no);
    return holds_back && std::ranges::any_of(request.paths, may_wait) ? Fallback::when_no_table_fits
                                                                      : Fallback::when_cheaper;
}

}  // namespace

Job Job::read(const PatternArguments& pattern_arguments, const RequestArguments& arguments) {
    std::vector<std::string> paths;
    const Purpose purpose = arguments.replaces() ? Purpose::replace : Purpose::search;
    Patterns patterns = pattern_arguments.read(&paths, purpose);
    Request request = arguments.read(std::move(paths));
    if (pattern_arguments.reads_standard_input() && std::ranges::count(request.paths, "-") != 0) {
        throw ParseError("standard input cannot hold both the patterns and the text; name a file");
    }
    refuse_with_utf16(request.query.lines ? request.lines_flag : request.placement.flag(),
                      patterns.naming);
    // A class pattern does not tell which bytes it matched, so those are printed in its place. A
    // merged range is not, as it may have any length.
    const bool needs_text =
        patterns.asks_for_class_patterns && request.query.overlap != Overlap::merge;
    request.format.shows_text = request.answer == Answer::matches && !request.query.lines &&
                                (request.format.context || needs_text);
    auto replacements = request.replaces_each
                            ? own_replacements(patterns)
                            : common_replacement(request.replacement, patterns, pattern_arguments);
    // An automaton needs a pattern. With none given, it gets one whose matches are not wanted.
    const bool only_copies = patterns.count() == 0;
    if (only_copies) request.query = {.overlap = Overlap::no, .max_count = 0};
    const Automaton automaton = request.placement.applied_to(
        only_copies ? compile("\xFF") : patterns.compile_for_search(fallback_for(request)));
    if (request.query.lines) refuse_line_ends(automaton, patterns, request.lines_flag);
    if (request.query.lines && automaton.alignment() != 1) {
        throw ParseError(
            "the snapshot has an alignment, which is about matches and their offsets, and so "
            "cannot be used with " +
            request.lines_flag);
    }
    std::vector<std::string> notes = std::move(patterns.notes_if_searched);
    if (auto note = request.placement.note_on(automaton)) notes.push_back(std::move(*note));
    automaton.prepare(request.query.overlap);
    return {std::move(request),      automaton,        std::move(patterns.naming),
            std::move(replacements), std::move(notes), std::move(patterns.notes_if_unmatched)};
}

InputQuery Job::query_for(Input& input) const {
    if (!request.query.count_only && input.is_standard_output()) {
        throw InputError(input.name() + ": it is also the output, so it would never end");
    }
    if (request.align != 0) return {automaton.aligned(request.align), request.query};
    const auto mark = naming.seeks_utf16() ? utf16_mark(input.peek({0, 2})) : std::nullopt;
    if (!mark || !naming.seeks(*mark)) return {automaton, request.query};
    if (!naming.seeks(Encoding::utf8)) return {automaton.aligned(2), request.query};
    // A log that opens in UTF-16 may go on in UTF-8, which has no alignment.
    Query query = request.query;
    query.marked_encodings = naming.encodings;
    return {automaton, query};
}

}  // namespace kmpdfa::tools
