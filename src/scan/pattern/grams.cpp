#include "scan/pattern/grams.hpp"

#include <algorithm>

#include <kmpdfa/bytes.hpp>
#include <kmpdfa/detail/step.hpp>

namespace kmpdfa::detail {
namespace {

constexpr std::size_t bytes_in_gram = GramHash::word_bytes;

// Vectors pass a shorter window in less time than one gram takes to hash, however many the probes.
constexpr std::size_t min_length = 48;

// Grams in a window that are asked before it is left to the sieve.
constexpr std::size_t tries = 4;

// 32,768 bits stay in the first-level cache, and 512 grams set no more than 1 in 64 of them.
constexpr std::size_t hash_slots = 32'768;
constexpr std::size_t max_window = 512;

}  // namespace

Grams::Grams(std::string_view pattern, bool ignore_case) {
    if (pattern.size() < min_length) return;
    hash_ = GramHash(bytes_in_gram, hash_slots, ignore_case);
    window_ = std::min(pattern.size() - bytes_in_gram + 1, max_window);
    length_ = pattern.size();
    holds_.resize(byte_values);
    for (const char letter : pattern) {
        const auto byte = static_cast<std::uint8_t>(letter);
        holds_[byte] = holds_[ignore_case && is_letter(byte) ? byte ^ case_bit : byte] = 1;
    }
    seen_.resize(hash_slots / 64);
    for (std::size_t offset = 0; offset < window_; ++offset) {
        const std::size_t bit = hash_(Bytes(pattern).data() + offset);
        seen_[bit / 64] |= std::uint64_t{1} << (bit % 64);
    }
}

std::size_t Grams::skip(const std::uint8_t* text, std::size_t at, std::size_t end) const noexcept {
    return hash_.with_function([&](auto hash) {
        const auto may_hold = [&](const std::uint8_t* gram) {
            const std::size_t bit = hash(gram);
            return (seen_[bit / 64] >> (bit % 64) & 1) != 0;
        };
        // A common gram, such as a line's indent, says nothing; a nearer one may still rule out
        // most.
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
    });
}

std::size_t Grams::skip_breaks(const std::uint8_t* text, std::size_t at,
                               std::size_t end) const noexcept {
    while (at < end && holds_[text[at + length_ - 1]] == 0) at += length_;
    return at;
}

}  // namespace kmpdfa::detail
