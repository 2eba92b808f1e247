#include "scan/set/strides.hpp"

#include <algorithm>
#include <utility>

#include "builder/prefetch.hpp"

namespace kmpdfa::detail {
namespace {

// The text is prefetched this many bytes ahead, since long strides outrun the CPU's own
// prefetching. The benchmark's `sets/tokens` workloads have such strides.
constexpr std::size_t text_ahead = 2048;

}  // namespace

template <std::size_t Stride, class Hash>
std::size_t Strides::loop(const Strides& strides, const WideReader& text, std::size_t first,
                          std::size_t count, Candidates* found) {
    const Hash hash(strides.hash_);
    const auto passing = [narrow = strides.narrow_.data(),
                          wide = strides.wide_.data()](std::size_t slot) {
        return Stride <= max_narrow_stride ? Bits{narrow[slot]} : Bits{wide[slot]};
    };
    constexpr std::size_t stride_count = block_bytes / Stride;
    constexpr std::size_t block_starts = stride_count * Stride;
    const std::uint8_t* const grams = text.data() + first + Stride - 1;
    Candidates* next = found;

    // Whole blocks, for as long as their loads stay within the text.
    const std::size_t loadable = text.last_whole() + 1 - std::min(first, text.last_whole() + 1);
    const std::size_t whole = std::min(count, loadable);
    std::size_t base = 0;
    for (; base + block_starts <= whole; base += block_starts) {
        prefetch(grams + base, text_ahead);
        Bits starts = 0;
#pragma GCC unroll 32
        for (std::size_t i = 1; i <= stride_count; ++i) {
            starts = (starts << Stride) + passing(hash(grams + base + block_starts - i * Stride));
        }
        *next = {base, starts};
        next += starts != 0;
    }

    // The rest, from the last stride down. Its gram lies within the tail from the stride's first
    // start, and so within the text, but the loads of the last few may not.
    for (const WideReader reader = text; base < count; base += block_starts) {
        const std::size_t size = std::min(count - base, block_starts);
        std::size_t left = (size + Stride - 1) / Stride;
        const std::size_t loadable_strides = (loadable - std::min(loadable, base)) / Stride;
        Bits starts = 0;
        for (; left > loadable_strides; --left) {
            starts = (starts << Stride) + passing(hash(reader, first + base + left * Stride - 1));
        }
#pragma GCC unroll 4
        for (; left > 0; --left) {
            starts = (starts << Stride) + passing(hash(grams + base + (left - 1) * Stride));
        }
        starts &= first_bits(size);
        *next = {base, starts};
        next += starts != 0;
    }
    return static_cast<std::size_t>(next - found);
}

template <class Hash, std::size_t Index>
Strides::Loop Strides::loop_for(std::size_t stride) noexcept {
    if constexpr (Index + 1 < lengths.size()) {
        if (stride != lengths[Index]) return loop_for<Hash, Index + 1>(stride);
    }
    return loop<lengths[Index], Hash>;
}

Strides::Strides(const TierShape& shape, std::uint8_t free_bits) noexcept
    : hash_(shape.gram, shape.gram_slots, free_bits),
      stride_(shape.stride),
      loop_(hash_.with_function([this]<class Hash>(Hash) { return loop_for<Hash>(stride_); })) {}

template <class Entry>
Array<Entry> Strides::table_of(const std::vector<std::string_view>& tails) const {
    std::vector<Entry> table(hash_.slots());
    std::uint8_t padded[max_piece_bytes + load_bytes] = {};  // a hash reads at least eight bytes
    for (const std::string_view tail : tails) {
        std::ranges::copy(tail, padded);
        for (std::size_t start = 0; start < stride_; ++start) {
            table[hash_(padded + stride_ - 1 - start)] |= static_cast<Entry>(1U << start);
        }
    }
    return Array(std::move(table));
}

Strides::Strides(const std::vector<std::string_view>& tails, const TierShape& shape,
                 std::uint8_t free_bits)
    : Strides(shape, free_bits) {
    if (stride_ <= max_narrow_stride) {
        narrow_ = table_of<std::uint8_t>(tails);
    } else {
        wide_ = table_of<std::uint16_t>(tails);
    }
}

Strides::Strides(ReadyReader& in, const TierShape& shape, std::uint8_t free_bits)
    : Strides(shape, free_bits) {
    require_valid(
        std::ranges::count(lengths, stride_) != 0 && shape.gram + stride_ - 1 <= shape.tail,
        "a stride has the wrong length");
    narrow_ = in.array<std::uint8_t>();
    wide_ = in.array<std::uint16_t>();
    require_valid((stride_ <= max_narrow_stride ? narrow_.size() : wide_.size()) == hash_.slots(),
                  "an array has the wrong size");

    // A bit past the stride would stand for a start that has no room for a tail.
    if (in.is_trusted()) return;
    unsigned starts = 0;
    for (const std::uint8_t entry : narrow_) starts |= entry;
    for (const std::uint16_t entry : wide_) starts |= entry;
    require_valid(starts >> stride_ == 0, "a stride has too many starts");
}

void Strides::save(ReadyWriter& out) const {
    out.array(narrow_);
    out.array(wide_);
}

}  // namespace kmpdfa::detail
