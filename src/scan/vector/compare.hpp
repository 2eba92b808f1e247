// Comparing up to a block of bytes at once, without reading a byte outside them.

namespace kmpdfa::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::ScalableTag<std::uint8_t>;
using Vector = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;

inline constexpr std::size_t vector_bytes = hn::MaxLanes(Tag{});

template <class D>
HWY_INLINE Bits to_bits(D d, hn::Mask<D> mask) {
    // A word wider than the mask would be merged with zeros in memory.
    hwy::UnsignedFromSize<(hn::MaxLanes(D{}) + 7) / 8> word = 0;
    std::uint8_t bytes[sizeof(Bits)];
    hn::StoreMaskBits(d, mask, bytes);
    std::memcpy(&word, bytes, sizeof word);
    return word;
}

/// Where `seen(i)` equals `wanted(i)` for every i below `Count`. AVX-512 joins an XOR and an OR in
/// one instruction; elsewhere a comparison costs no more than the XOR, and saves a last one.
template <std::size_t Count, class D, class Seen, class Wanted>
HWY_INLINE hn::Mask<D> all_equal(D d, Seen seen, Wanted wanted) {
    if constexpr (HWY_TARGET == HWY_AVX3) {
        hn::Vec<D> difference = hn::Zero(d);
#pragma GCC unroll 8
        for (std::size_t i = 0; i < Count; ++i) {
            difference = hn::Or(difference, hn::Xor(seen(i), wanted(i)));
        }
        return hn::Eq(difference, hn::Zero(d));
    } else {
        hn::Mask<D> equal = hn::Eq(seen(0), wanted(0));
#pragma GCC unroll 8
        for (std::size_t i = 1; i < Count; ++i) equal = hn::And(equal, hn::Eq(seen(i), wanted(i)));
        return equal;
    }
}

template <bool IgnoreCase, class D>
HWY_INLINE hn::Vec<D> folded(D d, hn::Vec<D> bytes) {
    if constexpr (IgnoreCase) {
        const auto upper = hn::Lt(hn::Sub(bytes, hn::Set(d, 'A')), hn::Set(d, 26));
        return hn::Or(bytes, hn::IfThenElseZero(upper, hn::Set(d, case_bit)));
    } else {
        return bytes;
    }
}

/// Calls `use(d)` with the vectors that best cover `count` bytes, from 1 to a block: whole ones
/// where a masked load cannot fault, and else the widest that fit.
template <std::size_t Width = vector_bytes, class Use>
HWY_INLINE Bits with_vectors_for(std::size_t count, Use use) {
    if constexpr (HWY_TARGET != HWY_AVX3 && Width > 1) {
        if (count < Width) return with_vectors_for<(Width > 4 ? Width / 2 : 1)>(count, use);
    }
    return use(hn::CappedTag<std::uint8_t, Width>{});
}

/// Where `test(load)` holds among `count` positions, by the vectors that with_vectors_for chose.
/// `load(p)` gives the bytes at those positions from p. The last vector overlaps the one before.
template <class D, class Test>
HWY_INLINE Bits bits_where(D d, std::size_t count, Test test) {
    if constexpr (HWY_TARGET == HWY_AVX3) {
        const Bits inside = first_bits(count);
        const auto live = hn::LoadMaskBits(d, reinterpret_cast<const std::uint8_t*>(&inside));
        const auto load = [&](const std::uint8_t* p)
                              KMPDFA_INLINE { return hn::MaskedLoad(live, d, p); };
        return to_bits(d, test(load)) & inside;
    } else {
        const auto from = [&](std::size_t at) KMPDFA_INLINE {
            const auto load = [&](const std::uint8_t* p)
                                  KMPDFA_INLINE { return hn::LoadU(d, p + at); };
            return to_bits(d, test(load)) << at;
        };
        // Knowing that `count` is at most this, the compiler drops the loop.
        constexpr std::size_t width = hn::MaxLanes(D{});
        constexpr std::size_t most =
            width == vector_bytes ? block_bytes : std::max<std::size_t>(2 * width - 1, 3);
        Bits bits = from(count - width);
        for (std::size_t at = 0; at + width < most && at + width < count; at += width) {
            bits |= from(at);
        }
        return bits;
    }
}

/// Where the first `count` bytes of `text` and `pattern` differ, from 1 to a block of them.
template <bool IgnoreCase>
HWY_INLINE Bits differences(const std::uint8_t* text, const std::uint8_t* pattern,
                            std::size_t count) {
    return with_vectors_for(count, [=](auto d) KMPDFA_INLINE {
        return bits_where(d, count, [=](auto load) KMPDFA_INLINE {
            return hn::Ne(folded<IgnoreCase>(d, load(text)), load(pattern));
        });
    });
}

/// The first offset from `at` up to `end` where `text` and `pattern` differ, or `end`.
template <bool IgnoreCase>
HWY_INLINE std::size_t mismatch(const std::uint8_t* text, const std::uint8_t* pattern,
                                std::size_t at, std::size_t end) {
    for (; end - at > block_bytes; at += block_bytes) {
        const Bits bits = differences<IgnoreCase>(text + at, pattern + at, block_bytes);
        if (bits != 0) return at + first_bit(bits);
    }
    if (at == end) return end;
    const Bits bits = differences<IgnoreCase>(text + at, pattern + at, end - at);
    return bits == 0 ? end : at + first_bit(bits);
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
