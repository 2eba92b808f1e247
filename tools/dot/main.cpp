// kmpdfa-dot: an automaton as a picture, a page, a graph, a table or JSON.
#include <algorithm>
#include <cctype>
#include <cstdint>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kmpdfa/dot.hpp>

#include "command_line.hpp"
#include "graphviz.hpp"
#include "output.hpp"
#include "pattern_arguments.hpp"
#include "sequence_notes.hpp"
#include "system/directory.hpp"
#include "system/process.hpp"
#include "system/terminal.hpp"

namespace kmpdfa::tools {
namespace {

constexpr std::string_view formats[] = {"dot", "svg", "png", "pdf", "table", "json", "html"};

// Graphviz paints this many states in a few seconds. The slowest case is a set of words as PNG.
constexpr std::uint64_t default_max_states = 500;

constexpr const char* examples = R"(  kmpdfa-dot ABABAC -o ababac.svg
  kmpdfa-dot ABABAC -o ababac.html       (steps through a search, in a browser)
  kmpdfa-dot ABABAC | dot -Tsvg > ababac.svg
  kmpdfa-dot ABCDABD --view failure --format table
  kmpdfa-dot --escapes '\r\n\r\n' --trace 'a\r\nb\r\n\r\n' -o trace.png
  kmpdfa-dot -e he -e she -e his -e hers --view failure -o set.pdf
  kmpdfa-dot -f replies.txt --view outline -o replies.pdf
  kmpdfa-dot --hex '4D 5A ?? 50' -o wildcard.svg
  kmpdfa-dot --pattern-bytes long.bin --states 100:120 -o window.svg
)";

constexpr const char* table_hint =
    "--table reads a saved image; to print a table, use --format table";

struct Request {
    std::string output;
    std::string format;
    DotOptions options;
    Range states;
    bool is_hex = false;  ///< Whether the patterns are spelled so.
    std::uint64_t max_states = default_max_states;
};

void declare_options(CommandLine& command, Request& request) {
    std::vector<std::pair<std::string, std::string>> format_words;
    for (const std::string_view format : formats) format_words.emplace_back(format, format);

    command.section("What is shown");
    command.choice("--view", request.options.view,
                   {{"dfa", View::dfa}, {"failure", View::failure}, {"outline", View::outline}},
                   "Every transition (default), KMP's failure links, or the matching edges alone");
    command.flag("--all-edges", request.options.all_edges,
                 "Also the edges that the legend stands for");
    command.text("--trace", "TEXT", request.options.trace,
                 "The walk over TEXT, which is spelled as the patterns are");
    command.range("--states", "A:B", request.states, "Only the states from A to B, both included");

    command.section("Output");
    command.text("-o,--output", "FILE", request.output, "Write to FILE, not standard output");
    command.choice("--format", request.format, format_words,
                   "Default: FILE's suffix (jpg, eps and others too), or else dot");
    command.number("--max-states", "N", request.max_states,
                   "Refuse a picture or page of more states (default: " +
                       std::to_string(default_max_states) + ")",
                   1);
    command.let_last_count("--max-states,--layout,--max-table-bytes");
}

std::string format_for(std::string_view output) {
    const std::size_t dot = output.rfind('.');
    std::string suffix(dot == output.npos ? "" : output.substr(dot + 1));
    for (char& c : suffix) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    if (suffix == "htm") return "html";
    return std::ranges::count(formats, suffix) > 0 || is_picture_format(suffix) ? suffix : "dot";
}

StateRange window_of(Range states) {
    constexpr std::uint64_t highest = std::numeric_limits<State>::max();
    if (states.begin > highest) throw ParseError("--states: no automaton has so many states");
    return {static_cast<State>(states.begin), static_cast<State>(std::min(states.end, highest))};
}

void check_count(std::uint64_t count, const Request& request, const std::string& which,
                 const std::string& way_out) {
    if (count <= request.max_states) return;
    throw std::runtime_error(std::to_string(count) + which + " are over a picture's limit of " +
                             std::to_string(request.max_states) + "; " + way_out +
                             ", or raise the limit with --max-states " + std::to_string(count));
}

/// Refuses a picture that Graphviz would take long to paint.
void check_picture(const Automaton& automaton, const Request& request) {
    // An outline of literals is a tree, which has fewer forks than ends, so only its accepting
    // states count. Class patterns may fork and join again at any state.
    const bool only_accepting = request.options.view == View::outline && automaton.is_literal();
    const auto [first, last] = request.options.states;
    std::uint64_t count = 0;
    for (State state = first; state <= last && state < automaton.state_count(); ++state) {
        if (!only_accepting || automaton.is_match(state)) ++count;
    }
    const std::uint64_t suggested = std::min<std::uint64_t>(request.max_states - 1, 15);
    check_count(count, request, only_accepting ? " accepting states" : " states",
                "draw a window with --states " + std::to_string(first) + ':' +
                    std::to_string(first + suggested));

    // In a large set, the edges of a few states reach a great many.
    check_count(states_around(automaton, request.options), request, " states around the window",
                "narrow --states");
}

std::string page_of(const Automaton& automaton, const Request& request) {
    const auto [first, last] = request.options.states;
    if (first > 0 || last < automaton.state_count() - 1) {
        throw std::runtime_error("a page walks the whole table; for --states, draw an SVG");
    }
    check_count(automaton.state_count(), request, " states", "draw a window as SVG with --states");
    return (request.is_hex ? to_html_in_hex : to_html)(automaton, request.options);
}

std::string written(const Automaton& automaton, const Request& request,
                    const CommandLine& command) {
    if (request.format == "dot") return to_dot(automaton, request.options);
    if (request.format == "table") return to_table(automaton, request.options);
    if (request.format == "json") return to_json(automaton, request.options);
    if (request.format == "html") return page_of(automaton, request);

    if (request.format != "svg" && request.output.empty() && is_terminal(Standard::output)) {
        throw std::runtime_error(request.format + " is not for a terminal; name a file with -o");
    }
    check_picture(automaton, request);
    Rendering rendering = render(to_dot(automaton, request.options), request.format);
    if (!rendering.warnings.empty()) command.print_message("note: " + rendering.warnings);
    return std::move(rendering.picture);
}

/// What to call each class pattern: its name, or else its spelling as it was given. The library
/// labels literals by itself. JSON has a member for the name, so there the spelling is always kept.
std::vector<std::string> names_of(const Automaton& automaton, const Naming& naming, bool is_json) {
    std::vector<std::string> names;
    if (automaton.is_literal()) return names;
    for (std::size_t index = 0; index < automaton.pattern_count(); ++index) {
        const std::string_view name = is_json ? "" : automaton.name(index);
        names.push_back(name.empty() ? naming.given(automaton, index) : std::string(name));
        if (naming.encoded)
            names.back().append(" in ").append(to_string(naming.encoding_of(index)));
    }
    return names;
}

/// A trace that finds a match shows that the patterns are what was meant.
std::vector<std::string> notes_on(const Patterns& patterns, const Automaton& automaton,
                                  const std::optional<std::string>& trace) {
    if (!trace) return patterns.notes_if_unsearched;
    const bool matched = automaton.contains(*trace);
    std::vector<std::string> notes;
    if (!matched) notes = patterns.notes_if_unmatched;
    if (!patterns.naming.iupac) return notes;
    for (const std::string& advice : advice_on_sequence(*trace, automaton, matched)) {
        notes.push_back("note: " + advice);
    }
    return notes;
}

/// Whether --table seems to be meant as --format table: what follows it, if anything, is no file.
bool mistakes_table(const std::vector<std::string>& arguments) {
    auto next = std::ranges::find(arguments, "--table");
    if (next == arguments.end()) return false;
    return ++next == arguments.end() || (*next != "-" && !kind_of(*next));
}

Patterns read_patterns(const PatternArguments& arguments, bool hints_at_format) {
    try {
        return arguments.read();
    } catch (const std::runtime_error& error) {
        if (!hints_at_format) throw;
        throw std::runtime_error(std::string(error.what()) + " (" + table_hint + ')');
    }
}

int run(int argc, char** argv) {
    CommandLine command(
        {"kmpdfa-dot",
         "Draw the automaton of a pattern or a set, step through it, or print its table.",
         "PATTERN", examples});
    PatternArguments pattern_arguments(command);
    Request request;
    declare_options(command, request);

    const bool hints_at_format = mistakes_table(arguments_of(argc, argv));
    bool was_parsed = false;
    const int status = command.run(argc, argv, [&] {
        was_parsed = true;
        const Patterns patterns = read_patterns(pattern_arguments, hints_at_format);
        pattern_arguments.refuse_to_overwrite(request.output);
        if (request.format.empty()) request.format = format_for(request.output);
        request.is_hex = pattern_arguments.syntax() == Syntax::hex;
        request.options.states = window_of(request.states);
        if (auto& trace = request.options.trace) {
            trace = located("--trace", [&] { return pattern_arguments.bytes_of(*trace); });
        }
        const Automaton automaton = patterns.compile();
        request.options.names = names_of(automaton, patterns.naming, request.format == "json");
        write_output(request.output, written(automaton, request, command));
        for (const std::string& note : notes_on(patterns, automaton, request.options.trace)) {
            command.print_message(note);
        }
        return 0;
    });
    if (status != 0 && !was_parsed && hints_at_format)
        command.print_message(std::string("note: ") + table_hint);
    return status;
}

}  // namespace
}  // namespace kmpdfa::tools

int main(int argc, char** argv) {
    return kmpdfa::tools::run(argc, argv);
}
