#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include <kmpdfa/match.hpp>
#include <kmpdfa/pattern.hpp>

#include "parse/number.hpp"

namespace kmpdfa::tools {

/// Which matches or lines are wanted from a file.
struct Query {
    Overlap overlap = Overlap::yes;
    Range range{};
    std::uint64_t max_count = unbounded;
    bool last = false;
    bool count_only = false;

    bool lines = false;    ///< Whether the lines that hold a match are wanted, and counted...
    bool inverts = false;  ///< ...or instead those that hold none.
    bool numbers_lines = false;

    /// Usually empty. It is Naming::encodings if a file has a UTF-16 byte-order mark and the
    /// patterns are in both UTF-8 and UTF-16. Those in UTF-16 then count only at even offsets.
    std::span<const Encoding> marked_encodings{};

    [[nodiscard]] bool wants(const Match& match) const noexcept {
        return match.begin >= range.begin && match.begin < range.end;
    }

    /// Whether an empty result means that nothing matched, which a note may explain.
    [[nodiscard]] bool explains_misses() const noexcept { return max_count != 0 && !inverts; }

    /// A match's *anchor*: the offset by which the matches are in order. It is that of the last
    /// byte under Overlap::yes, and of the first under any other rule.
    [[nodiscard]] std::uint64_t anchor(const Match& match) const noexcept {
        return overlap == Overlap::yes ? match.end - 1 : match.begin;
    }
};

constexpr std::uint64_t saturated_sum(std::uint64_t a, std::uint64_t b) noexcept {
    return a + std::min(b, unbounded - a);
}

constexpr std::uint64_t saturated_difference(std::uint64_t a, std::uint64_t b) noexcept {
    return a - std::min(a, b);
}

}  // namespace kmpdfa::tools
