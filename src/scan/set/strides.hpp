// A test for any number of patterns. A head of H bytes holds H - G + 1 grams of G bytes, so one
// gram of the text in that many is enough: any head that is there covers one of them. A table tells
// for each gram's hash at which offsets some head has it, and so which of a stride's starts may
// match.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "scan/bits.hpp"
#include "scan/gram_hash.hpp"

namespace kmpdfa::detail {

class Strides {
public:
    /// Those that have a loop. Past the last, the loads are what costs.
    static constexpr std::array<std::size_t, 10> lengths{1, 2, 3, 4, 5, 6, 7, 8, 12, 16};

    /// The table's entries for `count` heads: many while they fit the first cache, and never few.
    static constexpr std::size_t slots_for(std::size_t count) noexcept {
        return std::bit_ceil(std::max(std::clamp<std::size_t>(512 * count, 1 << 12, 1 << 15),
                                      std::clamp<std::size_t>(1 << 19, 8 * count, 128 * count)));
    }

    Strides(std::size_t gram_bytes, std::size_t stride, std::size_t count, bool ignore_case);

    /// Reads a word at least from each gram.
    void add(const std::uint8_t* head) noexcept;

    /// The starts in one of this test's blocks: as many whole strides as fit in Bits.
    std::size_t block_starts() const noexcept { return block_starts_; }

    /// Lists those of the first `block_count` blocks of `text` where some start passes, and returns
    /// their number. It reads a gram at the last start, and needs room for all the blocks.
    std::size_t sieve(const std::uint8_t* text, std::size_t block_count,
                      Candidates* found) const noexcept {
        return loop_(*this, text, block_count, found);
    }

private:
    using Loop = std::size_t (*)(const Strides&, const std::uint8_t*, std::size_t, Candidates*);

    template <std::size_t Stride, class Hash>
    static std::size_t loop(const Strides& strides, const std::uint8_t* text,
                            std::size_t block_count, Candidates* found);

    template <class Hash, std::size_t Index = 0>
    static Loop loop_for(std::size_t stride) noexcept;

    GramHash hash_;
    std::size_t stride_;
    std::size_t block_starts_;
    Loop loop_;

    // By hash, a bit for each start of a stride whose last start has that gram. One is empty.
    std::vector<std::uint8_t> narrow_;
    std::vector<std::uint16_t> wide_;
};

}  // namespace kmpdfa::detail
