// Hashing a gram (a run of a fixed number of bytes) in one or two multiplications.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "scan/wide_reader.hpp"
#include "store/array.hpp"

namespace kmpdfa::detail {

// Odd, with well mixed bits: 2^64 times the fractions of the golden ratio and of the root of 3.
inline constexpr std::uint64_t first_multiplier = 0x9E3779B97F4A7C15;
inline constexpr std::uint64_t second_multiplier = 0xBB67AE8584CAA73B;

/// The multiplier for the first load of a gram. It is shifted so that any bytes past a short gram
/// overflow out of the product, and need no mask.
constexpr std::uint64_t multiplier_for(std::size_t gram_bytes) noexcept {
    return first_multiplier << 8 * (load_bytes - std::min(gram_bytes, load_bytes));
}

class GramHash {
public:
    /// The hash for an inner loop: the template's arguments spare it any branch. A `Wide` gram
    /// takes two loads.
    template <bool Wide, bool HasFreeBits>
    struct Function {
        std::uint64_t multiplier;
        std::uint64_t free_bits;
        std::size_t last_load;
        unsigned shift;

        explicit Function(const GramHash& hash) noexcept
            : multiplier(hash.multiplier_),
              free_bits(HasFreeBits ? hash.free_bits_ : 0),
              last_load(hash.last_load_),
              shift(hash.shift_) {}

        /// Reads at least eight bytes, however short the gram.
        std::size_t operator()(const std::uint8_t* gram) const noexcept {
            std::uint64_t mixed = (load(gram) | free_bits) * multiplier;
            if constexpr (Wide) mixed += (load(gram + last_load) | free_bits) * second_multiplier;
            return static_cast<std::size_t>(mixed >> shift);
        }

        /// The same, where the text may end right after the gram.
        std::size_t operator()(const WideReader& text, std::size_t offset) const noexcept {
            if constexpr (Wide) return (*this)(text.data() + offset);
            return static_cast<std::size_t>((text[offset] | free_bits) * multiplier >> shift);
        }
    };

    /// The hashes are below `slots`, which is a power of two. Grams that differ only in the
    /// `free_bits` of their bytes have one hash. Of a gram over 16 bytes, only the first eight and
    /// the last are hashed.
    GramHash(std::size_t gram_bytes, std::size_t slots, std::uint8_t free_bits) noexcept
        : multiplier_(multiplier_for(gram_bytes)),
          free_bits_(in_every_byte(free_bits)),
          last_load_(gram_bytes - std::min(gram_bytes, load_bytes)),
          shift_(static_cast<unsigned>(
              64 - std::min(static_cast<std::size_t>(std::countr_zero(slots)), 8 * gram_bytes))) {}

    std::size_t slots() const noexcept { return std::size_t{1} << (64 - shift_); }

    template <class Use>
    auto with_function(Use use) const noexcept {
        if (last_load_ != 0) {
            return free_bits_ != 0 ? use(Function<true, true>(*this))
                                   : use(Function<true, false>(*this));
        }
        return free_bits_ != 0 ? use(Function<false, true>(*this))
                               : use(Function<false, false>(*this));
    }

    std::size_t operator()(const std::uint8_t* gram) const noexcept {
        return with_function([gram](auto hash) { return hash(gram); });
    }

private:
    std::uint64_t multiplier_;
    std::uint64_t free_bits_;
    std::size_t last_load_;
    unsigned shift_;
};

/// A set of grams of eight bytes, as one bit for each hash. It may seem to hold a gram that was
/// never added, but never denies one that was.
class GramSet {
public:
    static constexpr std::size_t gram_bytes = load_bytes;

    GramSet() = default;

    /// `words` are those of another set with the same `free_bits`, and number a power of two.
    GramSet(Array<std::uint64_t> words, std::uint8_t free_bits) noexcept
        : hash_(GramHash(gram_bytes, 64 * words.size(), free_bits)), bits_(std::move(words)) {}

    /// A set of `bits` bits, which is a power of two and at least 64. `for_each_text(add)` calls
    /// `add(Bytes)` with each text, and the set gets every gram that lies within one.
    template <class ForEachText>
    static GramSet of(std::size_t bits, std::uint8_t free_bits, ForEachText for_each_text) {
        const Hash hash(GramHash(gram_bytes, bits, free_bits));
        std::vector<std::uint64_t> words(bits / 64);
        for_each_text([&](Bytes text) {
            for (std::size_t at = 0; at + gram_bytes <= text.size(); ++at) {
                const std::size_t bit = hash(text.data() + at);
                words[bit / 64] |= std::uint64_t{1} << bit % 64;
            }
        });
        return {Array(std::move(words)), free_bits};
    }

    /// Whether it was made without a size, and so cannot be used.
    bool empty() const noexcept { return bits_.empty(); }

    std::span<const std::uint64_t> words() const noexcept { return bits_; }

    bool may_hold(const std::uint8_t* gram) const noexcept {
        const std::size_t bit = hash_(gram);
        return (bits_[bit / 64] >> bit % 64 & 1) != 0;
    }

private:
    using Hash = GramHash::Function<false, true>;

    Hash hash_{GramHash(gram_bytes, 64, 0)};
    Array<std::uint64_t> bits_;
};

}  // namespace kmpdfa::detail
