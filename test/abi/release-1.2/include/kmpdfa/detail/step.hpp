// One step of the automaton: in the dense and classes layouts, and for a lone pattern in the
// failure layout.
#pragma once

#include <cstddef>
#include <cstdint>

#include <kmpdfa/match.hpp>

namespace kmpdfa::detail {

inline constexpr std::size_t byte_values = 256;

/// Stands for no pattern or no report, and so ends a list of reports.
inline constexpr std::uint32_t no_pattern = UINT32_MAX;

/// The one bit in which an ASCII letter's two cases differ.
inline constexpr std::uint8_t case_bit = 0x20;

constexpr bool is_letter(std::uint8_t byte) noexcept {
    return static_cast<std::uint8_t>((byte | case_bit) - 'a') < 26;
}

/// With ignore_case, patterns are compiled in lower case.
constexpr std::uint8_t fold(std::uint8_t byte) noexcept {
    return is_letter(byte) ? static_cast<std::uint8_t>(byte | case_bit) : byte;
}

template <class Cell>
struct DenseStep {
    const Cell* cells;

    constexpr State operator()(std::size_t state, std::uint8_t byte) const noexcept {
        // The column does not depend on the state, so its address is ready before the state is.
        return (cells + byte)[state * byte_values];
    }
};

template <class Cell>
struct ClassStep {
    const Cell* cells;
    const std::uint8_t* class_of;
    std::size_t class_count;

    constexpr State operator()(std::size_t state, std::uint8_t byte) const noexcept {
        return (cells + class_of[byte])[state * class_count];
    }
};

/// Falls back through ever shorter borders until one can be extended. Each fall undoes at least one
/// earlier advance, so a walk takes at most two comparisons a byte on average.
template <class Cell>
struct FailureStep {
    const Cell* borders;  ///< By prefix length: length + 1 entries.
    const char* pattern;  ///< Folded, with ignore_case.
    std::size_t length;
    bool ignore_case;

    constexpr State operator()(std::size_t state, std::uint8_t byte) const noexcept {
        if (ignore_case) byte = fold(byte);
        if (state == length) state = borders[state];
        while (static_cast<std::uint8_t>(pattern[state]) != byte) {
            if (state == 0) return 0;
            state = borders[state];
        }
        return static_cast<State>(state + 1);
    }
};

}  // namespace kmpdfa::detail
