#include "scan/pattern/grams.hpp"

#include <algorithm>
#include <cstring>

#include <kmpdfa/detail/step.hpp>

namespace kmpdfa::detail {
namespace {

constexpr std::size_t bytes_in_gram = sizeof(std::uint64_t);

// Vectors pass a shorter window in less time than one gram takes to hash, however many the probes.
constexpr std::size_t min_length = 48;

// Grams in a window that are asked before it is left to the sieve.
constexpr std::size_t tries = 4;

// 32,768 bits stay in the first-level cache, and 512 grams set no more than 1 in 64 of them.
constexpr unsigned hash_bits = 15;
constexpr std::size_t max_window = 512;

// 2^64 divided by the golden ratio, which spreads any bits into the top ones.
constexpr std::uint64_t multiplier = 0x9E3779B97F4A7C15;

}  // namespace

Grams::Grams(std::string_view pattern, bool ignore_case) {
    if (pattern.size() < min_length) return;
    case_bits_ = ignore_case ? 0x2020202020202020 : 0;
    window_ = std::min(pattern.size() - bytes_in_gram + 1, max_window);
    length_ = pattern.size();
    holds_.resize(byte_values);
    for (const char letter : pattern) {
        const auto byte = static_cast<std::uint8_t>(letter);
        holds_[byte] = holds_[ignore_case && is_letter(byte) ? byte ^ case_bit : byte] = 1;
    }
    seen_.resize((std::size_t{1} << hash_bits) / 64);
    for (std::size_t offset = 0; offset < window_; ++offset) {
        const std::size_t bit = hash(pattern.data() + offset);
        seen_[bit / 64] |= std::uint64_t{1} << (bit % 64);
    }
}

std::size_t Grams::hash(const void* gram) const noexcept {
    std::uint64_t word = 0;
    std::memcpy(&word, gram, bytes_in_gram);
    return static_cast<std::size_t>((word | case_bits_) * multiplier >> (64 - hash_bits));
}

bool Grams::may_hold(const std::uint8_t* gram) const noexcept {
    const std::size_t bit = hash(gram);
    return (seen_[bit / 64] >> (bit % 64) & 1) != 0;
}

std::size_t Grams::skip(const std::uint8_t* text, std::size_t at, std::size_t end) const noexcept {
    // A common gram, such as a line's indent, says nothing; a nearer one may still rule out most.
    const std::size_t retreat = window_ / tries;
    while (at < end) {
        std::size_t reach = window_;
        while (may_hold(text + at + reach - 1)) [[unlikely]] {
            reach -= retreat;
            if (reach < retreat) return at;
        }
        at += reach;
    }
    return end;
}

std::size_t Grams::skip_breaks(const std::uint8_t* text, std::size_t at,
                               std::size_t end) const noexcept {
    while (at < end && holds_[text[at + length_ - 1]] == 0) at += length_;
    return at;
}

}  // namespace kmpdfa::detail
