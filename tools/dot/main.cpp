// kmpdfa-dot: an automaton as a picture, a graph, a table or JSON.
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cstdint>
#include <filesystem>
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

namespace kmpdfa::tools {
namespace {

constexpr std::string_view formats[] = {"dot", "svg", "png", "pdf", "table", "json"};

// Graphviz paints this many states in a few seconds at worst, which is a set of words as PNG.
constexpr std::uint64_t default_max_states = 500;

constexpr const char* examples = R"(  kmpdfa-dot ABABAC -o ababac.svg
  kmpdfa-dot ABABAC | dot -Tsvg > ababac.svg
  kmpdfa-dot ABCDABD --view failure --format table
  kmpdfa-dot --escapes '\r\n\r\n' --trace 'a\r\nb\r\n\r\n' -o trace.png
  kmpdfa-dot -e he -e she -e his -e hers --view failure -o set.pdf
  kmpdfa-dot --pattern-bytes long.bin --states 100:120 -o window.svg
)";

struct Request {
    std::string output;
    std::string_view format;
    DotOptions options;
    Range states;
    std::uint64_t max_states = default_max_states;
};

void declare_options(CommandLine& command, Request& request) {
    std::vector<std::pair<std::string, std::string_view>> format_words;
    for (const std::string_view format : formats) format_words.emplace_back(format, format);

    command.section("What is shown");
    command.choice("--view", request.options.view, {{"dfa", View::dfa}, {"failure", View::failure}},
                   "Every transition (default), or KMP's failure links");
    command.flag("--all-edges", request.options.all_edges,
                 "Also the edges that the legend stands for");
    command.text("--trace", "TEXT", request.options.trace,
                 "The walk over TEXT, which is spelled as the patterns are");
    command.range("--states", "A:B", request.states, "Only the states from A to B, both included");

    command.section("Output");
    command.text("-o,--output", "FILE", request.output, "Write to FILE, not standard output");
    command.choice("--format", request.format, format_words, "Default: FILE's suffix, or else dot");
    command.number(
        "--max-states", "N", request.max_states,
        "Refuse a picture of more states (default: " + std::to_string(default_max_states) + ")", 1);
}

std::string_view format_for(const std::filesystem::path& output) {
    std::string suffix = output.extension();
    for (char& c : suffix) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    for (const std::string_view format : formats) {
        if (suffix == '.' + std::string(format)) return format;
    }
    return "dot";
}

StateRange window_of(Range states) {
    constexpr std::uint64_t highest = std::numeric_limits<State>::max();
    if (states.begin > highest) throw ParseError("--states: no automaton has so many states");
    return {static_cast<State>(states.begin), static_cast<State>(std::min(states.end, highest))};
}

/// to_dot gives each state a line that begins with its number and its attributes.
std::uint64_t states_in(std::string_view graph) {
    std::uint64_t count = 0;
    for (std::size_t at = graph.find('\n'); at != graph.npos; at = graph.find('\n', at + 1)) {
        const std::size_t after_id = graph.find_first_not_of(" 0123456789", at + 1);
        if (after_id != graph.npos && graph[after_id] == '[') ++count;
    }
    return count;
}

/// The graph for a picture, unless Graphviz would be long about it.
std::string bounded_graph(const Automaton& automaton, const Request& request) {
    const auto check = [&](std::uint64_t count, const char* which, const std::string& way_out) {
        if (count <= request.max_states) return;
        throw std::runtime_error(std::to_string(count) + which + " are over a picture's limit of " +
                                 std::to_string(request.max_states) + "; " + way_out +
                                 ", or raise the limit with --max-states " + std::to_string(count));
    };
    const std::uint64_t first = request.options.states.first;
    const std::uint64_t last = request.options.states.last;
    const std::uint64_t end = std::min<std::uint64_t>(last + 1, automaton.state_count());
    const std::uint64_t inside = end - std::min(first, end);
    const std::uint64_t suggested = std::min<std::uint64_t>(request.max_states - 1, 15);
    check(inside, " states",
          "draw a window with --states " + std::to_string(first) + ':' +
              std::to_string(first + suggested));

    // In a large set, the edges of a few states reach a great many.
    std::string graph = to_dot(automaton, request.options);
    check(states_in(graph) - inside, " states around the window", "narrow --states");
    return graph;
}

std::string written(const Automaton& automaton, const Request& request,
                    const CommandLine& command) {
    if (request.format == "dot") return to_dot(automaton, request.options);
    if (request.format == "table") return to_table(automaton, request.options);
    if (request.format == "json") return to_json(automaton, request.options);

    const bool to_terminal = request.output.empty() && ::isatty(STDOUT_FILENO) != 0;
    if (to_terminal && request.format != "svg") {
        throw std::runtime_error(std::string(request.format) +
                                 " is not for a terminal; name a file with -o");
    }
    Rendering rendering = render(bounded_graph(automaton, request), request.format);
    if (!rendering.warnings.empty()) command.report("note: " + rendering.warnings);
    return std::move(rendering.picture);
}

int run(int argc, char** argv) {
    CommandLine command({"kmpdfa-dot",
                         "Draw the automaton of a pattern or a set, or print its table.", "PATTERN",
                         examples});
    PatternArguments pattern_arguments(command);
    Request request;
    declare_options(command, request);

    return command.run(argc, argv, [&] {
        const Patterns patterns = pattern_arguments.read();
        if (request.format.empty()) request.format = format_for(request.output);
        request.options.states = window_of(request.states);
        if (auto& trace = request.options.trace) {
            trace = located("--trace", [&] { return pattern_arguments.bytes_of(*trace); });
        }
        write_output(request.output, written(patterns.compile(), request, command));
        return 0;
    });
}

}  // namespace
}  // namespace kmpdfa::tools

int main(int argc, char** argv) {
    return kmpdfa::tools::run(argc, argv);
}
