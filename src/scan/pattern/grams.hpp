// Skipping text unread, for a long pattern. A match holds every gram (run of 8 bytes) that lies
// within it. So if the gram at the far end of a window is none of the pattern's, no match starts
// anywhere in that window, and one load has ruled out nearly a pattern's length of text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "scan/gram_hash.hpp"

namespace kmpdfa::detail {

class Grams {
public:
    Grams() = default;

    /// Stays empty for a pattern too short to gain.
    Grams(std::string_view pattern, bool ignore_case);

    bool empty() const noexcept { return seen_.empty(); }

    /// The starts that one gram rules out.
    std::size_t window() const noexcept { return window_; }

    /// The first window of starts from `at` on that may hold a match, or `end` if there is none.
    /// The text must have room for a match at every start before `end`.
    std::size_t skip(const std::uint8_t* text, std::size_t at, std::size_t end) const noexcept;

    /// Skips a whole pattern's length from `at` if the last of those bytes is not in the pattern,
    /// and repeats that. It serves texts whose runs break off just short of a match. `end` is as
    /// for skip.
    std::size_t skip_breaks(const std::uint8_t* text, std::size_t at,
                            std::size_t end) const noexcept;

private:
    GramSet seen_;
    std::size_t window_ = 0;
    std::size_t length_ = 0;
    std::vector<std::uint8_t> holds_;  ///< By byte: whether the pattern has it.
};

}  // namespace kmpdfa::detail
