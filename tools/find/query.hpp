#pragma once

#include <cstdint>

#include <kmpdfa/match.hpp>

#include "parse/number.hpp"

namespace kmpdfa::tools {

/// Which matches are wanted from each file.
struct Query {
    Overlap overlap = Overlap::yes;
    Range range;
    std::uint64_t max_count = unbounded;
    bool count_only = false;

    [[nodiscard]] bool wants(const Match& match) const noexcept {
        return match.begin >= range.begin && match.begin < range.end;
    }
};

/// How far a search has come. Since a state depends only on the last bytes, these two numbers are
/// all that is needed to take it up again.
struct Place {
    std::uint64_t settled = 0;  ///< The matches that end here or earlier are dealt with.
    std::uint64_t floor = 0;    ///< No match still to come begins before this.

    /// Where a walk from state 0 must begin, to find exactly the matches still to come.
    [[nodiscard]] std::uint64_t lead_in(std::uint64_t max_length) const noexcept {
        return settled - floor < max_length ? floor : settled - (max_length - 1);
    }
};

}  // namespace kmpdfa::tools
