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

        // The product overflows by just the bytes past a short gram, so they need no mask.
        explicit Function(const GramHash& hash) noexcept
            : multiplier(first_multiplier << (Wide ? 0 : 8 * (word_bytes - hash.gram_bytes_))),
              last_word(Wide ? hash.gram_bytes_ - word_bytes : 0),
              shift(static_cast<unsigned>(64 - hash.bits_)) {}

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

    template <class Use>
    auto with_function(Use use) const noexcept {
        if (gram_bytes_ > word_bytes) {
            return ignore_case_ ? use(Function<true, true>(*this))
                                : use(Function<true, false>(*this));
        }
        return ignore_case_ ? use(Function<false, true>(*this))
                            : use(Function<false, false>(*this));
    }

    std::size_t operator()(const std::uint8_t* gram) const noexcept {
        return with_function([gram](auto hash) { return hash(gram); });
    }

private:
    // Odd, with well mixed bits: 2^64 times the fractions of the golden ratio and of the root of 3.
    static constexpr std::uint64_t first_multiplier = 0x9E3779B97F4A7C15;
    static constexpr std::uint64_t second_multiplier = 0xBB67AE8584CAA73B;

    std::size_t gram_bytes_;
    std::size_t bits_;
    bool ignore_case_;
};

}  // namespace kmpdfa::detail
