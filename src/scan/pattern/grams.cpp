#include "scan/pattern/grams.hpp"

#include <algorithm>
#include <cstring>

namespace kmpdfa::detail {
namespace {

constexpr std::size_t gram_bytes = sizeof(std::uint64_t);

// Vectors pass a shorter window in less time than one gram takes to hash.
constexpr std::size_t min_length = 96;

// 32,768 bits stay in the first-level cache, and 512 grams set no more than 1 in 64 of them.
constexpr unsigned hash_bits = 15;
constexpr std::size_t max_window = 512;

// 2^64 divided by the golden ratio, which spreads any bits into the top ones.
constexpr std::uint64_t multiplier = 0x9E3779B97F4A7C15;

}  // namespace

Grams::Grams(std::string_view pattern, bool ignore_case) {
    if (pattern.size() < min_length) return;
    case_bits_ = ignore_case ? 0x2020202020202020 : 0;
    window_ = std::min(pattern.size() - gram_bytes + 1, max_window);
    seen_.resize((std::size_t{1} << hash_bits) / 64);
    for (std::size_t offset = 0; offset < window_; ++offset) {
        const std::size_t bit = hash(pattern.data() + offset);
        seen_[bit / 64] |= std::uint64_t{1} << (bit % 64);
    }
}

std::size_t Grams::hash(const void* gram) const noexcept {
    std::uint64_t word = 0;
    std::memcpy(&word, gram, gram_bytes);
    return static_cast<std::size_t>((word | case_bits_) * multiplier >> (64 - hash_bits));
}

std::size_t Grams::skip(const std::uint8_t* text, std::size_t at, std::size_t end) const noexcept {
    for (; at < end; at += window_) {
        const std::size_t bit = hash(text + at + window_ - 1);
        if ((seen_[bit / 64] >> (bit % 64) & 1) != 0) return at;
    }
    return end;
}

}  // namespace kmpdfa::detail
