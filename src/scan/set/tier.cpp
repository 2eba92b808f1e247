#include "scan/set/tier.hpp"

#include <algorithm>
#include <utility>

namespace kmpdfa::detail {
namespace {

/// A false head costs a walk, so the bits are many for as long as they fit a core's caches.
std::size_t head_slots(std::size_t count) {
    return std::bit_ceil(
        std::max(std::clamp<std::size_t>(256 * count, 1 << 15, 1 << 21), 32 * count));
}

/// A few at a time whether they are there or not, so that most blocks take the same branches.
std::uint16_t* spell_out(Candidates block, std::uint16_t* next) {
    constexpr Bits last_start = Bits{1} << (block_bytes - 1);
    do {
        for (std::size_t i = 0; i < Starts::slack; ++i) {
            *next = static_cast<std::uint16_t>(block.base + first_bit(block.starts | last_start));
            next += block.starts != 0;
            block.starts &= block.starts - 1;
        }
    } while (block.starts != 0);
    return next;
}

}  // namespace

Tier::Tier(const Openings& openings, const TierShape& shape, NibbleSieve nibble_sieve)
    : sieve_by_nibbles_(nibble_sieve),
      head_hash_(shape.head, head_slots(shape.opening_count), openings.ignore_case()),
      heads_(head_hash_.slots() / 32) {
    if (shape.stride != 0) {
        strides_.emplace(shape.gram, shape.stride, shape.opening_count, openings.ignore_case());
    }
    std::vector<std::string_view> nibble_heads;
    std::uint8_t head[max_opening + GramHash::word_bytes] = {};
    for (const std::string_view opening : openings.all()) {
        if (opening.size() < shape.head || opening.size() >= shape.next_head) continue;
        std::copy_n(opening.data(), shape.head, head);
        const std::size_t bit = head_hash_(head);
        heads_[bit / 32] |= std::uint32_t{1} << bit % 32;
        if (strides_) {
            strides_->add(head);
        } else {
            nibble_heads.push_back(opening.substr(0, shape.gram));
        }
    }
    if (!strides_) nibbles_ = Nibbles(std::move(nibble_heads), openings.ignore_case());
}

std::size_t Tier::sieve(const std::uint8_t* text, std::size_t block_count,
                        Candidates* found) const noexcept {
    return strides_ ? strides_->sieve(text, block_count, found)
                    : sieve_by_nibbles_(nibbles_, text, block_count, found);
}

void Tier::list_suspects(const std::uint8_t* text, std::size_t size,
                         Starts& starts) const noexcept {
    const std::size_t width = strides_ ? strides_->block_starts() : block_bytes;
    const std::size_t whole = static_cast<std::uint32_t>(size) / static_cast<std::uint32_t>(width);
    const std::size_t rest = size - whole * width;
    Candidates found[max_span / (block_bytes - Strides::lengths.back()) + 1];
    std::size_t count = sieve(text, whole, found);

    // The last block reaches back over starts already tested, so as not to reach past the end.
    if (rest != 0 && sieve(text + size - width, 1, found + count) != 0) {
        found[count] = {whole * width, found[count].starts >> (width - rest)};
        ++count;
    }
    std::uint16_t* next = starts.offsets;
    for (const Candidates block : std::span(found, count)) next = spell_out(block, next);
    starts.count = static_cast<std::size_t>(next - starts.offsets);
}

std::size_t Tier::sift(const std::uint8_t* text, std::size_t size, Starts& starts) const noexcept {
    list_suspects(text, size, starts);
    const auto keep_heads = [&starts, text, heads = heads_.data()](auto hash) {
        std::size_t kept = 0;
        for (const std::uint16_t offset : std::span(starts.offsets, starts.count)) {
            const std::size_t bit = hash(text + offset);
            starts.offsets[kept] = offset;
            kept += heads[bit / 32] >> bit % 32 & 1;
        }
        return kept;
    };
    return std::exchange(starts.count, head_hash_.with_function(keep_heads));
}

}  // namespace kmpdfa::detail
