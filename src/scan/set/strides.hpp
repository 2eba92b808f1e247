// A test for any number of pieces. A tail of T bytes holds T - G + 1 grams of G bytes, so it is
// enough to test the text's gram at one offset in every T - G + 1. Any tail in the text covers one
// of those grams. That many starts are a *stride*. A table tells for each gram's hash at which
// offsets some tail has it, and so at which of the stride's starts a tail may stand.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "scan/bits.hpp"
#include "scan/gram_hash.hpp"
#include "scan/set/tier_shapes.hpp"
#include "store/ready.hpp"

namespace kmpdfa::detail {

class Strides {
public:
    /// The strides for which a loop is compiled. A longer one would gain little, since the time
    /// then goes on loading the text.
    static constexpr std::array<std::size_t, 10> lengths{1, 2, 3, 4, 5, 6, 7, 8, 12, 16};

    /// A table's entry has a bit for each start of a stride, and so one byte or two.
    static constexpr std::size_t max_narrow_stride = 8;

    /// The shape must have a stride, and each tail must have the length that the shape gives.
    Strides(const std::vector<std::string_view>& tails, const TierShape& shape,
            std::uint8_t free_bits);
    Strides(ReadyReader& in, const TierShape& shape, std::uint8_t free_bits);

    void save(ReadyWriter& out) const;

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

    /// Sets all but the table.
    Strides(const TierShape& shape, std::uint8_t free_bits) noexcept;

    template <class Entry>
    Array<Entry> table_of(const std::vector<std::string_view>& tails) const;

    template <std::size_t Stride, class Hash>
    static std::size_t loop(const Strides& strides, const WideReader& text, std::size_t first,
                            std::size_t count, Candidates* found);

    template <class Hash, std::size_t Index = 0>
    static Loop loop_for(std::size_t stride) noexcept;

    GramHash hash_;
    std::size_t stride_;
    Loop loop_;

    // By hash, a bit for each start of a stride whose last start has that gram. One is empty.
    Array<std::uint8_t> narrow_;
    Array<std::uint16_t> wide_;
};

}  // namespace kmpdfa::detail
