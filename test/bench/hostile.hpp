// Texts made to slow a matcher down: the classic ones, and the worst we know for our own filters
// and rules. The benchmark times them, and test/linear counts their steps.
#pragma once

#include <span>

#include "corpora.hpp"

namespace kmpdfa::bench {

struct Extent {
    std::size_t length = 0;  ///< Of a lone pattern, or of the run that a set's patterns share.
    std::size_t count = 1;   ///< Of the patterns, where the length does not decide it.
    std::size_t text = text_bytes;
};

struct Hostility {
    const char* name;
    Job (*make)(Extent extent, Draw& draw);
};

/// Against the filters of one pattern.
std::span<const Hostility> hostile_patterns();

/// Against the filters of a set.
std::span<const Hostility> hostile_sets();

/// A set that grows with its length: `unit` repeated to that length, and never completed, keeps
/// every match waiting. Beside it stand a unit and, for each `step` of length, a run of them. Its
/// text is `unit` over and over.
struct Nesting {
    const char* name;
    const char* unit;
    std::size_t step;  ///< In bytes; 0 for no runs.
    std::size_t skip;  ///< The runs begin this far into a unit.
    bool whole_words;

    std::vector<std::string> patterns(std::size_t length) const;
};

/// Against the rules.
inline constexpr Nesting nestings[] = {
    {"waiting", "a", 0, 0, false},  {"runs", "a", 1, 0, false},  {"dashes", "-", 1, 0, false},
    {"shifted", "ab", 2, 1, false}, {"words", "a ", 2, 0, true},
};

}  // namespace kmpdfa::bench
