#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include <kmpdfa/match.hpp>
#include <kmpdfa/pattern.hpp>

#include "parse/number.hpp"

namespace kmpdfa::tools {

/// Which matches are wanted from a file.
struct Query {
    Overlap overlap = Overlap::yes;
    Range range{};
    std::uint64_t max_count = unbounded;
    bool last = false;
    bool count_only = false;

    /// Naming::encodings, if the patterns in UTF-16 count only at even offsets and the others at
    /// any.
    std::span<const Encoding> marked_encodings{};

    [[nodiscard]] bool wants(const Match& match) const noexcept {
        return match.begin >= range.begin && match.begin < range.end;
    }

    /// The byte of a match that decides its place in the output.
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
