// The choices and limits of compiling. Layout and Strategy never change what a search finds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace kmpdfa {

/// How the transitions are stored.
enum class Layout : std::uint8_t {
    /// `dense` if that takes at most 4 MiB; then `classes`, if that is not too large; and otherwise
    /// the smallest.
    automatic,

    /// Each state has a row of 256 cells, one for each byte. A step is one load.
    dense,

    /// Bytes that act alike form a class, and share a column. A 256-byte map gives each byte's
    /// column, so a step is two loads.
    classes,

    /// The patterns' trie and its failure links, in linear space. It holds only literals.
    failure,

    /// No table: a piece of each pattern is sought, and the rest is compared. It holds any patterns
    /// in memory that follows their size. It has no states, so it gives no checkpoint, picture,
    /// header or image, and Strategy does not apply. A search is linear in the text, but the worst
    /// cost of a byte grows with the patterns that share a piece, and with their length.
    pieces,

    /// For generated headers: only the cells that differ from a default row, packed so that a step
    /// takes constant time. It holds class patterns too. The library itself searches such an
    /// automaton in whichever layout suits it.
    packed,
};

/// How a search uses the table.
enum class Strategy : std::uint8_t {
    automatic,  ///< Skips text with a vector filter, and interleaves walks where it cannot.
    walk,       ///< Exactly one table step per byte, for steady timing.
};

/// The most bytes that a pattern, or all the patterns of a set together, may have.
inline constexpr std::size_t max_pattern_bytes = std::size_t{64} << 20;

/// Room for the failure layout of any literal patterns within max_pattern_bytes.
inline constexpr std::size_t default_max_table_bytes = std::size_t{800} << 20;

struct Options {
    bool ignore_case = false;  ///< Folds the ASCII letters, and no other byte.
    Layout layout = Layout::automatic;
    Strategy strategy = Strategy::automatic;

    /// A larger table is refused. While this is left at its default, class patterns have lower
    /// limits, 128 MiB and two million states, so that a pattern with too many states is refused
    /// quickly.
    std::size_t max_table_bytes = default_max_table_bytes;

    /// An occurrence counts only if no word character (`_`, or a Unicode letter, mark or digit in
    /// UTF-8) stands right before or after it. The marks that end an emoji (U+FE0E, U+FE0F and
    /// U+20E3) are no word characters.
    bool whole_words = false;

    /// Letters in UTF-8 match in either case, by Unicode's simple case folding. Two characters
    /// match only if their encodings have the same length. It implies ignore_case.
    bool unicode_case = false;
};

/// The layout's name, as this header and the tools spell it.
constexpr std::string_view to_string(Layout layout) noexcept {
    switch (layout) {
        case Layout::dense: return "dense";
        case Layout::classes: return "classes";
        case Layout::failure: return "failure";
        case Layout::pieces: return "pieces";
        case Layout::packed: return "packed";
        default: return "automatic";
    }
}

}  // namespace kmpdfa
