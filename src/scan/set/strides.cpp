#include "scan/set/strides.hpp"

#include "build/prefetch.hpp"

namespace kmpdfa::detail {
namespace {

constexpr std::size_t max_narrow_stride = 8;

// Long strides outrun the CPU's own prefetching.
constexpr std::size_t text_ahead = 2048;

}  // namespace

template <std::size_t Stride, class Hash>
std::size_t Strides::loop(const Strides& strides, const std::uint8_t* text, std::size_t block_count,
                          Candidates* found) {
    const Hash hash(strides.hash_);
    const std::uint8_t* const narrow = strides.narrow_.data();
    const std::uint16_t* const wide = strides.wide_.data();
    constexpr std::size_t stride_count = block_bytes / Stride;
    Candidates* next = found;
    for (std::size_t base = 0; block_count > 0; --block_count, base += stride_count * Stride) {
        prefetch(text + base, text_ahead);
        Bits starts = 0;
#pragma GCC unroll 32
        for (std::size_t i = 0; i < stride_count; ++i) {
            const std::uint8_t* const gram = text + base + (stride_count - i) * Stride - 1;
            starts = (starts << Stride) +
                     (Stride <= max_narrow_stride ? narrow[hash(gram)] : wide[hash(gram)]);
        }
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

Strides::Strides(std::size_t gram_bytes, std::size_t stride, std::size_t count, bool ignore_case)
    : hash_(gram_bytes, slots_for(count), ignore_case),
      stride_(stride),
      block_starts_(block_bytes - block_bytes % stride),
      loop_(hash_.with_function([stride]<class Hash>(Hash) { return loop_for<Hash>(stride); })),
      narrow_(stride <= max_narrow_stride ? hash_.slots() : 0),
      wide_(stride <= max_narrow_stride ? 0 : hash_.slots()) {}

void Strides::add(const std::uint8_t* head) noexcept {
    for (std::size_t start = 0; start < stride_; ++start) {
        const std::size_t slot = hash_(head + stride_ - 1 - start);
        if (wide_.empty()) {
            narrow_[slot] |= static_cast<std::uint8_t>(1U << start);
        } else {
            wide_[slot] |= static_cast<std::uint16_t>(1U << start);
        }
    }
}

}  // namespace kmpdfa::detail
