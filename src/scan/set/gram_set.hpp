// A set of grams (runs of a fixed number of bytes) as one bit for each hash. It may say that it
// holds a gram that it does not, but never the reverse.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

namespace kmpdfa::detail {

class GramSet {
public:
    static constexpr std::size_t word_bytes = sizeof(std::uint64_t);

    /// What a loop needs to look grams up. Both choices are made once for many lookups.
    template <bool Wide, bool IgnoreCase>
    struct Lookup {
        const std::uint32_t* bits;
        std::uint64_t multiplier;
        std::size_t last_word;
        unsigned shift;

        std::size_t hash(const std::uint8_t* gram) const noexcept {
            std::uint64_t mixed = word(gram) * multiplier;
            if constexpr (Wide) mixed += word(gram + last_word) * second_multiplier;
            return static_cast<std::size_t>(mixed >> shift);
        }

        /// Reads at least a word, however short the gram.
        bool operator()(const std::uint8_t* gram) const noexcept {
            const std::size_t bit = hash(gram);
            return (bits[bit / 32] >> bit % 32 & 1) != 0;
        }

        static std::uint64_t word(const std::uint8_t* bytes) noexcept {
            std::uint8_t ordered[word_bytes];
            if constexpr (std::endian::native == std::endian::big) {
                bytes = std::reverse_copy(bytes, bytes + word_bytes, ordered) - word_bytes;
            }
            std::uint64_t value = 0;
            std::memcpy(&value, bytes, word_bytes);
            return IgnoreCase ? value | 0x2020202020202020 : value;
        }
    };

    GramSet() = default;

    /// Room for `count` grams. Of one that is longer than two words, only the ends are hashed.
    GramSet(std::size_t gram_bytes, std::size_t count, bool ignore_case)
        : gram_bytes_(gram_bytes),
          hash_bits_(static_cast<unsigned>(std::min(
              std::max<std::size_t>(std::bit_width(bits_for(count)) - 1, 5), 8 * gram_bytes))),
          ignore_case_(ignore_case),
          bits_((std::size_t{1} << hash_bits_) / 32) {}

    /// The bits that `count` grams get: many while they fit a core's caches, and never too few.
    static constexpr std::size_t bits_for(std::size_t count) noexcept {
        return std::bit_ceil(
            std::max(std::clamp<std::size_t>(256 * count, 1 << 15, 1 << 21), 8 * count));
    }

    std::size_t gram_bytes() const noexcept { return gram_bytes_; }

    /// Reads as a Lookup does.
    void add(const std::uint8_t* gram) noexcept {
        const std::size_t bit = with_lookup([gram](auto lookup) { return lookup.hash(gram); });
        bits_[bit / 32] |= std::uint32_t{1} << bit % 32;
    }

    template <class Use>
    std::size_t with_lookup(Use use) const noexcept {
        if (gram_bytes_ > word_bytes) {
            return ignore_case_ ? use(lookup<true, true>()) : use(lookup<true, false>());
        }
        return ignore_case_ ? use(lookup<false, true>()) : use(lookup<false, false>());
    }

private:
    // Odd, with well mixed bits: 2^64 times the fractions of the golden ratio and of the root of 3.
    static constexpr std::uint64_t first_multiplier = 0x9E3779B97F4A7C15;
    static constexpr std::uint64_t second_multiplier = 0xBB67AE8584CAA73B;

    template <bool Wide, bool IgnoreCase>
    Lookup<Wide, IgnoreCase> lookup() const noexcept {
        // The product overflows by just the bytes past a short gram, so they need no mask.
        const std::size_t spare_bytes = Wide ? 0 : word_bytes - gram_bytes_;
        return {bits_.data(), first_multiplier << 8 * spare_bytes,
                Wide ? gram_bytes_ - word_bytes : 0, 64 - hash_bits_};
    }

    std::size_t gram_bytes_ = 0;
    unsigned hash_bits_ = 0;
    bool ignore_case_ = false;
    std::vector<std::uint32_t> bits_;
};

}  // namespace kmpdfa::detail
