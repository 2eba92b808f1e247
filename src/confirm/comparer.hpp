// Telling whether a pattern stands at an offset, eight bytes at a time.
//
// A literal is compared with its own bytes. A class pattern is compared under masks, which leave
// out the bits that its choices vary in, and skip its gaps. That is exact for wildcards and
// nibbles. A choice such as (74|0F) allows less than its mask does, so it is then tested by itself.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "builder/prefetch.hpp"
#include "builder/table.hpp"
#include "scan/wide_reader.hpp"
#include "store/array.hpp"

namespace kmpdfa::detail {

/// All that comparing needs to know of one pattern, so that it need not be looked up.
struct Comparison {
    std::uint32_t first;  ///< A literal's offset in the patterns' bytes, or its first masked load.
    std::uint32_t length : 31;
    std::uint32_t is_masked : 1;
};

/// The eight bytes from `offset` in an occurrence, under `mask`, equal `value`. After a pattern's
/// loads comes one with no mask. Its `pattern` is the pattern's index if some choice must be tested
/// by itself, and no_pattern if none must.
struct MaskedLoad {
    std::uint64_t value;
    std::uint64_t mask;
    std::uint32_t offset;
    std::uint32_t pattern;
};

/// Makes a pattern ready to be compared. That of a class pattern adds to `loads`.
Comparison prepare_comparison(const Table& table, std::uint32_t pattern,
                              std::vector<MaskedLoad>& loads);

/// Tells whether a Comparison that was read from a file stays within its arrays and its occurrence.
class ComparisonCheck {
public:
    /// The table outlives this object. Takes time linear in the loads.
    ComparisonCheck(const Table& table, std::span<const MaskedLoad> loads);

    bool passes(Comparison pattern) const noexcept;

private:
    const Table& table_;
    std::vector<std::uint32_t> least_length_;  ///< By load: of a pattern that begins with it.
};

class Comparer {
public:
    /// The table outlives this object.
    explicit Comparer(const Table& table);

    Comparer(const Comparer&) = delete;
    Comparer& operator=(const Comparer&) = delete;

    /// What prepare_comparison made for the patterns that are to be compared.
    Array<MaskedLoad> loads;

    void prefetch_pattern(Comparison pattern) const noexcept {
        prefetch(literals_.data(), pattern.first);
    }

    /// The text must have room for the pattern from `begin`.
    bool matches(const WideReader& text, std::size_t begin, Comparison pattern) const noexcept {
        if (pattern.is_masked) return matches_masked(text, begin, pattern);
        const auto difference = [&](std::size_t at) {
            const std::uint64_t seen = text[begin + at];
            return (ignore_case_ ? fold_each(seen) : seen) ^ literals_[pattern.first + at];
        };
        // The first load and the last are all that a pattern of up to 16 bytes needs.
        const std::size_t loaded = std::min<std::size_t>(pattern.length, load_bytes);
        const std::size_t last = pattern.length - loaded;
        for (std::size_t at = load_bytes; at < last; at += load_bytes) {
            if (difference(at) != 0) return false;
        }
        return (difference(0) | difference(last)) << 8 * (load_bytes - loaded) == 0;
    }

private:
    /// Puts each ASCII letter among eight bytes in lower case.
    static constexpr std::uint64_t fold_each(std::uint64_t bytes) noexcept {
        const std::uint64_t low_bits = bytes & in_every_byte(0x7F);
        const std::uint64_t from_a = low_bits + in_every_byte(0x80 - 'A');
        const std::uint64_t past_z = low_bits + in_every_byte(0x80 - 'Z' - 1);
        return bytes | (from_a & ~past_z & ~bytes & in_every_byte(0x80)) >> 2;
    }

    bool matches_masked(const WideReader& text, std::size_t begin,
                        Comparison pattern) const noexcept {
        const MaskedLoad* next = &loads[pattern.first];
        for (; next->mask != 0; ++next) {
            if ((text[begin + next->offset] & next->mask) != next->value) return false;
        }
        return next->pattern == no_pattern || choices_allow(text.data() + begin, next->pattern);
    }

    bool choices_allow(const std::uint8_t* occurrence, std::uint32_t pattern) const noexcept;

    const Table& table_;
    bool ignore_case_;
    WideReader::Padding padding_;
    WideReader literals_;  ///< The patterns' bytes, folded if case is ignored.
};

}  // namespace kmpdfa::detail
