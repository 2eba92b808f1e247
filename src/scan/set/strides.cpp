#include "scan/set/strides.hpp"

#include "build/prefetch.hpp"

namespace kmpdfa::detail {
namespace {

constexpr std::size_t max_narrow_stride = 8;

// Long strides outrun the CPU's own prefetching.
constexpr std::size_t text_ahead = 2048;

template <std::size_t Stride, class Hash, class Entry>
[[gnu::noinline]] std::size_t sieve_by(Hash hash, const Entry* entries, const std::uint8_t* text,
                                       std::size_t block_count, Candidates* found) {
    constexpr std::size_t stride_count = block_bytes / Stride;
    Candidates* next = found;
    for (std::size_t base = 0; block_count > 0; --block_count, base += stride_count * Stride) {
        prefetch(text + base, text_ahead);
        Bits starts = 0;
#pragma GCC unroll 32
        for (std::size_t i = 0; i < stride_count; ++i) {
            const std::uint8_t* const gram = text + base + (stride_count - i) * Stride - 1;
            starts = (starts << Stride) + entries[hash(gram)];
        }
        *next = {base, starts};
        next += starts != 0;
    }
    return static_cast<std::size_t>(next - found);
}

/// Calls `use` with the stride as a constant.
template <std::size_t Index = 0, class Use>
std::size_t with_stride(std::size_t stride, Use use) {
    if constexpr (Index + 1 < Strides::lengths.size()) {
        if (stride != Strides::lengths[Index]) return with_stride<Index + 1>(stride, use);
    }
    return use(std::integral_constant<std::size_t, Strides::lengths[Index]>{});
}

}  // namespace

Strides::Strides(std::size_t gram_bytes, std::size_t stride, std::size_t count, bool ignore_case)
    : hash_(gram_bytes, slots_for(count), ignore_case),
      stride_(stride),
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

std::size_t Strides::sieve(const std::uint8_t* text, std::size_t block_count,
                           Candidates* found) const noexcept {
    return with_stride(
        stride_, [&]<std::size_t Stride>(std::integral_constant<std::size_t, Stride>) {
            return hash_.with_function([&](auto hash) {
                if constexpr (Stride <= max_narrow_stride) {
                    return sieve_by<Stride>(hash, narrow_.data(), text, block_count, found);
                } else {
                    return sieve_by<Stride>(hash, wide_.data(), text, block_count, found);
                }
            });
        });
}

}  // namespace kmpdfa::detail
