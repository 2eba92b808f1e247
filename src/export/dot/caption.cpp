#include "caption.hpp"

#include <algorithm>

#include "spelling.hpp"

namespace kmpdfa::detail::dot {
namespace {

constexpr std::size_t max_title_characters = 64;
constexpr std::size_t max_listed_matches = 6;
constexpr std::size_t max_listed_characters = 16;
constexpr std::size_t tape_line_bytes = 32;
constexpr std::size_t max_tape_bytes = 4 * tape_line_bytes;
constexpr int tape_box_size = 20;

std::string trace_summary(const Graph& graph) {
    const std::string_view text = graph.trace();
    std::size_t count = 0;
    std::string listed;
    for (const Match match : graph.automaton().find_all(text)) {
        if (++count > max_listed_matches) continue;
        listed += count == 1 ? ": " : ", ";
        if (graph.is_set()) listed += graph.name(match.pattern, max_listed_characters) + ' ';
        listed += spell_offsets(match);
    }
    if (count > max_listed_matches) listed += ", …";
    return "Blue is the walk over " + counted(text.size(), "byte", "bytes") + ". " +
           (count == 0 ? "No match" : "Orange marks " + counted(count, "match", "matches")) +
           listed + '.';
}

std::string html_escaped(std::string_view text) {
    std::string html;
    for (const char c : text) {
        // Graphviz reads backslashes in these labels too, and trips over a lone bracket.
        const bool is_special = std::string_view("&<>\"[]").find(c) != std::string_view::npos;
        if (c == '\\') html += c;
        html += is_special ? "&#" + std::to_string(int{c}) + ';' : std::string{c};
    }
    return html;
}

std::string tape_box(std::string_view text, std::string_view attributes) {
    const std::string size = '"' + std::to_string(tape_box_size) + '"';
    return "<td width=" + size + " height=" + size + std::string(attributes) + '>' +
           html_escaped(text) + "</td>";
}

std::vector<bool> bytes_in_matches(const Graph& graph, std::size_t shown) {
    std::vector<bool> in_match(shown);
    for (const Match match : graph.automaton().find_all(graph.trace())) {
        for (auto at = static_cast<std::size_t>(match.begin); at < match.end && at < shown; ++at) {
            in_match[at] = true;
        }
    }
    return in_match;
}

}  // namespace

std::string title_of(const Graph& graph) {
    const Automaton& automaton = graph.automaton();
    std::string title = graph.name(0, max_title_characters);
    std::size_t named = 1;
    for (; named < automaton.pattern_count(); ++named) {
        const std::string next = graph.name(named, max_title_characters);
        if (columns_of(title) + columns_of(next) > max_title_characters) break;
        title += ", " + next;
    }
    if (named < automaton.pattern_count()) {
        title += " and " + std::to_string(automaton.pattern_count() - named) + " more";
    }
    return title + (automaton.ignore_case() ? ", ignoring case" : "");
}

std::vector<std::string> legend_of(const Graph& graph) {
    std::vector<std::string> lines;
    if (graph.options().view == View::outline) {
        lines.emplace_back(
            "Only the matching edges are drawn. A state with a bold border accepts.");
    } else if (graph.options().view == View::failure) {
        lines.emplace_back(
            "On a mismatch, follow the dashed link and try again; state 0 skips the byte.");
        if (graph.is_tree() && !graph.options().all_edges) {
            lines.emplace_back("All other failure links lead back to state 0.");
        }
    } else if (graph.options().all_edges) {
        lines.emplace_back("“other” is every byte that has no edge of its own.");
    } else if (graph.is_tree()) {
        lines.emplace_back(
            "Any other byte takes its edge from state 0, or else leads back to state 0.");
    } else {
        lines.emplace_back("All other bytes lead back to state 0.");
    }
    if (graph.options().trace) lines.push_back(trace_summary(graph));
    if (!graph.is_whole()) {
        lines.push_back("States " + std::to_string(graph.first()) + " to " +
                        std::to_string(graph.last()) + " of 0 to " +
                        std::to_string(graph.automaton().state_count() - 1) +
                        (graph.options().view == View::outline ? ". Pale" : ". Dotted") +
                        " states lie outside the window.");
    }
    return lines;
}

Tape::Tape(const Graph& graph) : html(R"(<table border="0" cellspacing="0" cellpadding="2">)") {
    const std::string_view text = graph.trace();
    const std::size_t shown = std::min(text.size(), max_tape_bytes);
    const std::vector<bool> in_match = bytes_in_matches(graph, shown);
    const std::string box = R"( border="1" color="#b0b0b0")";
    const std::string shaded_box = box + " bgcolor=\"" + std::string(matched_fill) + '"';

    for (std::size_t line = 0; line == 0 || line < shown; line += tape_line_bytes) {
        std::string bytes = tape_box("text ", R"( align="right")");
        std::string states = tape_box("state ", R"( align="right")");
        const std::size_t end = std::min(shown, line + tape_line_bytes);
        for (std::size_t at = line; at < end; ++at) {
            bytes += tape_box(spell_byte(text[at]), in_match[at] ? shaded_box : box);
            states += tape_box(std::to_string(graph.walk()[at + 1]), "");
        }
        if (end == shown && shown < text.size()) bytes += tape_box("…", "");
        html.append("\n    <tr>")
            .append(bytes)
            .append("</tr>\n    <tr>")
            .append(states)
            .append("</tr>");
        height += 2 * tape_box_size;
    }
    html += "</table>";
}

}  // namespace kmpdfa::detail::dot
