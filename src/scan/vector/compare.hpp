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

/// Where `test(d, load)` holds among `count` positions, from 1 to a block. `load(p)` gives the
/// bytes at those positions from p: by a masked load where that cannot fault, and else by the
/// widest vectors that fit, the last overlapping the one before.
template <std::size_t Width = vector_bytes, class Test>
HWY_INLINE Bits bits_where(std::size_t count, Test test) {
    const hn::CappedTag<std::uint8_t, Width> d;
    if constexpr (HWY_TARGET == HWY_AVX3) {
        const Bits inside = first_bits(count);
        const auto live = hn::LoadMaskBits(d, reinterpret_cast<const std::uint8_t*>(&inside));
        const auto load = [&](const std::uint8_t* p)
                              HWY_ATTR { return hn::MaskedLoad(live, d, p); };
        return to_bits(d, test(d, load)) & inside;
    } else {
        if constexpr (Width > 1) {
            if (count < Width) return bits_where<(Width > 4 ? Width / 2 : 1)>(count, test);
        }
        const auto from = [&](std::size_t at) HWY_ATTR {
            const auto load = [&](const std::uint8_t* p) HWY_ATTR { return hn::LoadU(d, p + at); };
            return to_bits(d, test(d, load)) << at;
        };
        // The most vectors that can come before the last, which tells the compiler to drop the loop.
        constexpr std::size_t most = Width == vector_bytes ? block_bytes / Width - 1 : Width > 1 ? 1 : 2;
        Bits bits = from(count - Width);
        for (std::size_t i = 0; i < most && (i + 1) * Width < count; ++i) bits |= from(i * Width);
        return bits;
    }
}

/// Where `byte` is among the first `count` of `text`.
template <bool IgnoreCase>
HWY_INLINE Bits bits_of_byte(const std::uint8_t* text, std::size_t count, std::uint8_t byte) {
    return bits_where(count, [=](auto d, auto load) HWY_ATTR {
        return hn::Eq(folded<IgnoreCase>(d, load(text)), hn::Set(d, byte));
    });
}

/// Where the first `count` bytes of `text` and `pattern` differ.
template <bool IgnoreCase>
HWY_INLINE Bits differences(const std::uint8_t* text, const std::uint8_t* pattern,
                            std::size_t count) {
    return bits_where(count, [=](auto d, auto load) HWY_ATTR {
        return hn::Ne(folded<IgnoreCase>(d, load(text)), load(pattern));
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
    const Bits bits = differences<IgnoreCase>(text + at, pattern + at, end - at);
    return bits == 0 ? end : at + first_bit(bits);
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
