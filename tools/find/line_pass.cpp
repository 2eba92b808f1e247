#include "line_pass.hpp"

#include <algorithm>
#include <cstring>
#include <optional>

#include "patterns.hpp"

namespace kmpdfa::tools {
namespace {

// How much is read at first past the end of a part, to finish its last line: one page.
constexpr std::size_t min_overrun_bytes = 4096;

/// The offset after the last LF of `text`, or 0.
std::size_t after_last_line_end(std::string_view text) noexcept {
    // rfind() takes a byte at a time, so words that hold no LF are dropped first.
    constexpr std::uint64_t ones = 0x0101010101010101;
    for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_suffix(sizeof word)) {
        std::memcpy(&word, text.data() + text.size() - sizeof word, sizeof word);
        word ^= ones * '\n';
        const bool has_zero_byte = ((word - ones) & ~word & (ones << 7)) != 0;
        if (has_zero_byte) break;
    }
    return text.rfind('\n') + 1;
}

/// The offset after the first LF from `from` on, or the size.
std::size_t after_next_line_end(std::string_view text, std::size_t from = 0) noexcept {
    return std::min(text.find('\n', from), text.size() - 1) + 1;
}

std::uint64_t count_line_ends(std::string_view text) {
    static const Automaton line_end = compile("\n");
    return line_end.count(text);
}

}  // namespace

bool LinePass::run(std::uint64_t end) {
    std::string partial;  // the line at `position`, as far as it has been read
    while (position.offset < end) {
        const std::uint64_t at = position.offset + partial.size();
        const std::uint64_t until =
            at < end ? end : at + std::max(min_overrun_bytes, partial.size());
        std::string_view chunk = input_.read({at, until}, resources_.buffer);
        if (chunk.empty()) {
            search(partial);
            return false;
        }
        if (!partial.empty()) extend(partial, chunk);
        if (partial.ends_with('\n')) {
            if (!search(partial)) return false;
            partial.clear();
        }
        if (position.offset >= end) break;
        const std::size_t whole = after_last_line_end(chunk);
        if (!search(chunk.substr(0, whole))) return false;
        partial += chunk.substr(whole);
        listener_.before_read({position.offset, position.offset + partial.size()});
    }
    return true;
}

void LinePass::extend(std::string& partial, std::string_view& chunk) const {
    const std::string_view part = chunk.substr(0, after_next_line_end(chunk));
    if (partial.size() + part.size() - (part.ends_with('\n') ? 1 : 0) > max_line_) {
        const std::string line = ": the line at offset " + std::to_string(position.offset) + " is";
        throw InputError(input_.name() + over_limit(line, max_line_) +
                         "; without --lines, -n and -v there is no limit");
    }
    partial += part;
    chunk.remove_prefix(part.size());
}

bool LinePass::search(std::string_view lines) {
    for (;;) {
        // This is the match that ends first, so no line before that of its last byte holds one.
        const std::optional<Match> match = resources_.automaton.find(lines);
        if (!match) return take(lines, false);
        const auto match_end = static_cast<std::size_t>(match->end);
        const std::size_t begin = after_last_line_end(lines.substr(0, match_end));
        if (!take(lines.substr(0, begin), false)) return false;
        lines.remove_prefix(begin);
        // A wildcard has matched an LF. That is no match in a line, so the search begins anew.
        if (begin > match->begin) continue;

        const std::size_t size = after_next_line_end(lines, match_end - begin);
        if (!take(lines.substr(0, size), true)) return false;
        lines.remove_prefix(size);
    }
}

bool LinePass::take(std::string_view lines, bool hold_matches) {
    if (hold_matches == query_.inverts) {
        position.offset += lines.size();
        if (query_.numbers_lines) position.passed += count_line_ends(lines);
        return true;
    }
    while (!lines.empty()) {
        const std::size_t size = hold_matches ? lines.size() : after_next_line_end(lines);
        const Line line{lines.substr(0, size), position.offset, position.passed + 1};
        if (!query_.count_only && listener_.line(line) == Flow::stop) return false;
        position = {position.offset + size, line.number, position.selected + 1};
        if (position.selected == query_.max_count) return false;
        lines.remove_prefix(size);
    }
    return true;
}

}  // namespace kmpdfa::tools
