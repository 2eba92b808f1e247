// A test for any number of pieces. A tail of T bytes holds T - G + 1 grams of G bytes, so it is
// enough to test one gram of the text in that many: any tail that is there covers one of them. That
// many starts are a *stride*. A table tells for each gram's hash at which offsets some tail has it,
// and so at which of the stride's starts a tail may stand.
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

    /// A table's entry has a bit for each start of a stride, and so one byte or two.
    static constexpr std::size_t max_narrow_stride = 8;

    /// The table has at most `slots` entries, which is a power of two.
    Strides(std::size_t gram_bytes, std::size_t stride, std::size_t slots, std::uint8_t free_bits);

    /// Reads at least eight bytes from each gram.
    void add(const std::uint8_t* tail) noexcept;

    /// Tests `count` starts from `first`, each of which has room for a tail. Lists the blocks where
    /// some start passes, with bases that count from `first`, and returns their number. A block has
    /// as many whole strides as fit in Bits, and `found` needs room for all of them.
    std::size_t sieve(const WideReader& text, std::size_t first, std::size_t count,
                      Candidates* found) const noexcept {
        return loop_(*this, text, first, count, found);
    }

private:
    using Loop = std::size_t (*)(const Strides&, const WideReader&, std::size_t, std::size_t,
                                 Candidates*);

    template <std::size_t Stride, class Hash>
    static std::size_t loop(const Strides& strides, const WideReader& text, std::size_t first,
                            std::size_t count, Candidates* found);

    template <class Hash, std::size_t Index = 0>
    static Loop loop_for(std::size_t stride) noexcept;

    GramHash hash_;
    std::size_t stride_;
    Loop loop_;

    // By hash, a bit for each start of a stride whose last start has that gram. One is empty.
    std::vector<std::uint8_t> narrow_;
    std::vector<std::uint16_t> wide_;
};

}  // namespace kmpdfa::detail
