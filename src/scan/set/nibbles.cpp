#include "scan/set/nibbles.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <string>

#include "scan/byte_frequency.hpp"

namespace kmpdfa::detail {
namespace {

/// The offsets in the tails, from the one whose bytes are rarest in ordinary text.
std::vector<std::size_t> offsets_by_rarity(const std::vector<std::string_view>& tails) {
    std::vector<std::size_t> frequency(tails[0].size());
    for (const std::string_view tail : tails) {
        for (std::size_t at = 0; at < tail.size(); ++at) {
            frequency[at] += byte_frequency[static_cast<std::uint8_t>(tail[at])];
        }
    }
    std::vector<std::size_t> offsets(frequency.size());
    std::iota(offsets.begin(), offsets.end(), std::size_t{0});
    std::ranges::stable_sort(offsets, {}, [&](std::size_t at) { return frequency[at]; });
    return offsets;
}

}  // namespace

Nibbles::Nibbles(const std::vector<std::string_view>& tails, const TierShape& shape,
                 std::uint8_t free_bits)
    : width(shape.gram) {
    std::copy_n(offsets_by_rarity(tails).begin(), width, offsets);
    std::vector<std::string> tested;
    for (const std::string_view tail : tails) {
        std::string& bytes = tested.emplace_back();
        for (std::size_t i = 0; i < width; ++i) bytes += tail[offsets[i]];
    }
    // A bucket passes any mixture of its tails' nibbles. Sorting puts similar tails in one bucket,
    // so that there are few such mixtures.
    std::sort(tested.begin(), tested.end());
    tested.erase(std::unique(tested.begin(), tested.end()), tested.end());

    for (std::size_t rank = 0; rank < tested.size(); ++rank) {
        const auto bucket = static_cast<std::uint8_t>(1U << (rank * bucket_count / tested.size()));
        for (std::size_t i = 0; i < width; ++i) {
            const auto byte = static_cast<std::uint8_t>(tested[rank][i]);
            for (unsigned nibble = 0; nibble < 16; ++nibble) {
                if (((nibble ^ byte % 16U) & ~(free_bits % 16U)) == 0) low[i][nibble] |= bucket;
                if (width <= max_whole && ((nibble ^ byte / 16U) & ~(free_bits / 16U)) == 0)
                    high[i][nibble] |= bucket;
            }
        }
    }
}

Nibbles::Nibbles(ReadyReader& in, const TierShape& shape) : width(shape.gram) {
    require_valid(std::ranges::count(widths, width) != 0, "a test of nibbles has the wrong width");
    for (std::size_t& offset : offsets) offset = in.number(0, shape.tail - 1);
    std::memcpy(low, in.array_of<std::uint8_t>(sizeof low), sizeof low);
    std::memcpy(high, in.array_of<std::uint8_t>(sizeof high), sizeof high);
}

void Nibbles::save(ReadyWriter& out) const {
    for (const std::size_t offset : offsets) out.number(offset);
    out.array(low, max_width);
    out.array(high, max_whole);
}

}  // namespace kmpdfa::detail
