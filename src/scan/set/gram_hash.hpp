// Hashing a gram (a run of a fixed number of bytes) in one or two multiplications.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace kmpdfa::detail {

class GramHash {
public:
    /// A hash reads at least this many bytes, however short the gram.
    static constexpr std::size_t word_bytes = sizeof(std::uint64_t);

    /// The hash for a loop, with both choices made before it.
    template <bool Wide, bool IgnoreCase>
    struct Function {
        std::uint64_t multiplier;
        std::size_t last_word;
        unsigned shift;

        std::size_t operator()(const std::uint8_t* gram) const noexcept {
            std::uint64_t mixed = word(gram) * multiplier;
            if constexpr (Wide) mixed += word(gram + last_word) * second_multiplier;
            return static_cast<std::size_t>(mixed >> shift);
        }

        static std::uint64_t word(const std::uint8_t* bytes) noexcept {
            std::uint8_t reversed[word_bytes];
            if constexpr (std::endian::native == std::endian::big) {
                bytes = std::reverse_copy(bytes, bytes + word_bytes, reversed) - word_bytes;
            }
            std::uint64_t value = 0;
            std::memcpy(&value, bytes, word_bytes);
            return IgnoreCase ? value | 0x2020202020202020 : value;
        }
    };

    /// Into at most `slots`, a power of two. Of a gram over two words, only the ends are hashed.
    GramHash(std::size_t gram_bytes, std::size_t slots, bool ignore_case) noexcept
        : gram_bytes_(gram_bytes),
          bits_(std::min(static_cast<std::size_t>(std::countr_zero(slots)), 8 * gram_bytes)),
          ignore_case_(ignore_case) {}

    std::size_t slots() const noexcept { return std::size_t{1} << bits_; }

    std::size_t operator()(const std::uint8_t* gram) const noexcept {
        return with_function([gram](auto hash) { return hash(gram); });
    }

    template <class Use>
    std::size_t with_function(Use use) const noexcept {
        if (gram_bytes_ > word_bytes) {
            return ignore_case_ ? use(function<true, true>()) : use(function<true, false>());
        }
        return ignore_case_ ? use(function<false, true>()) : use(function<false, false>());
    }

private:
    // Odd, with well mixed bits: 2^64 times the fractions of the golden ratio and of the root of 3.
    static constexpr std::uint64_t first_multiplier = 0x9E3779B97F4A7C15;
    static constexpr std::uint64_t second_multiplier = 0xBB67AE8584CAA73B;

    template <bool Wide, bool IgnoreCase>
    Function<Wide, IgnoreCase> function() const noexcept {
        // The product overflows by just the bytes past a short gram, so they need no mask.
        const std::size_t spare_bytes = Wide ? 0 : word_bytes - gram_bytes_;
        return {first_multiplier << 8 * spare_bytes, Wide ? gram_bytes_ - word_bytes : 0,
                static_cast<unsigned>(64 - bits_)};
    }

    std::size_t gram_bytes_;
    std::size_t bits_;
    bool ignore_case_;
};

}  // namespace kmpdfa::detail
