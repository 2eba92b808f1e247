// The types that every kind of search shares.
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

/// The rule that chooses the matches where occurrences overlap.
enum class Overlap : std::uint8_t {
    /// Every occurrence. They come in the order of their ends; at one end the longer comes first,
    /// and then the pattern with the lower index.
    yes,

    /// The first occurrence in that order. The search then starts again at its end.
    no,

    /// The occurrence that begins first; of several the longest, and then the one with the lowest
    /// index. The search goes on at its end.
    longest,

    /// The same, but of several the one with the lowest index, whatever its length.
    first,

    /// Occurrences that share a byte are joined into one range. Its pattern is that of the longest
    /// occurrence that begins the range.
    merge,
};

/// How many bytes on each side of an occurrence the tests of words and lines may read. It is the
/// length of the longest character in UTF-8.
inline constexpr std::size_t word_context = 4;

/// What a callback may return, to go on or to end the search at this match.
enum class Flow : std::uint8_t { proceed, stop };

}  // namespace kmpdfa
