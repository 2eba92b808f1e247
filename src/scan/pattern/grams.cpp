#include "scan/pattern/grams.hpp"

#include <algorithm>

#include <kmpdfa/detail/step.hpp>

namespace kmpdfa::detail {
namespace {

// For a shorter pattern, vectors pass a window sooner than one gram is hashed, however many probes
// there are. The benchmark's `real` workloads of 32 to 256 bytes show the gain.
constexpr std::size_t min_length = 48;

// This many grams of a window are tested before the window is left to the sieve.
constexpr std::size_t tries = 4;

// 32,768 bits stay in the first-level cache, and 512 grams set no more than 1 in 64 of them.
constexpr std::size_t hash_slots = 32'768;
constexpr std::size_t max_window = 512;

}  // namespace

Grams::Grams(std::string_view pattern, bool ignore_case) {
    if (pattern.size() < min_length) return;
    window_ = std::min(pattern.size() - GramSet::gram_bytes + 1, max_window);
    length_ = pattern.size();
    holds_.resize(byte_values);
    for (const char letter : pattern) {
        const auto byte = static_cast<std::uint8_t>(letter);
        holds_[byte] = holds_[ignore_case && is_letter(byte) ? byte ^ case_bit : byte] = 1;
    }
    const std::string_view held = pattern.substr(0, window_ + GramSet::gram_bytes - 1);
    seen_ = GramSet::of(hash_slots, ignore_case ? case_bit : 0, [&](auto add) { add(held); });
}

std::size_t Grams::skip(const std::uint8_t* text, std::size_t at, std::size_t end) const noexcept {
    // A common gram, such as a line's indent, says nothing; a nearer one may still rule out most.
    const std::size_t retreat = window_ / tries;
    while (at < end) {
        std::size_t reach = window_;
        while (seen_.may_hold(text + at + reach - 1)) [[unlikely]] {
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
