// The words that every kind of search shares.
#pragma once

#include <cstddef>
#include <cstdint>

namespace kmpdfa {

/// A state of an automaton; 0 is the start. For one pattern, state j means that the longest prefix
/// of the pattern that ends the input so far has j bytes.
using State = std::uint32_t;

/// An occurrence at the byte offsets [begin, end).
struct Match {
    std::uint64_t begin = 0;
    std::uint64_t end = 0;
    std::size_t pattern = 0;  ///< Its index in the set; 0 for a lone pattern.

    friend constexpr bool operator==(const Match&, const Match&) = default;
};

enum class Overlap : std::uint8_t {
    yes,      ///< Every occurrence: by end, then the longer pattern, then the lower index.
    no,       ///< The first of that order, after which the search restarts at state 0.
    longest,  ///< The leftmost; there the longest, then the lowest index; then on from its end.
    first,    ///< The leftmost; there the lowest index; then on from its end.
    merge,    ///< One range for occurrences that share a byte, with its leftmost, longest pattern.
};

/// The bytes on each side of an occurrence that may decide whether it may stand there.
inline constexpr std::size_t word_context = 4;

/// What a callback may return, to go on or to end the search at this match.
enum class Flow : std::uint8_t { proceed, stop };

}  // namespace kmpdfa
