// Comparing up to a block of bytes at once, without reading a byte outside them.

namespace kmpdfa::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::ScalableTag<std::uint8_t>;
using Vector = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;

inline constexpr std::size_t vector_bytes = hn::MaxLanes(Tag{});

template <class D>
HWY_INLINE Bits to_bits(D d, hn::Mask<D> mask) {
    std::uint8_t bytes[sizeof(Bits)] = {};
    hn::StoreMaskBits(d, mask, bytes);
    Bits bits = 0;
    std::memcpy(&bits, bytes, sizeof bits);
    return bits;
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
        Bits bits = 0;
        for (std::size_t next = 0; next < count; next += Width) {
            const std::size_t at = std::min(next, count - Width);
            const auto load = [&](const std::uint8_t* p) HWY_ATTR { return hn::LoadU(d, p + at); };
            bits |= to_bits(d, test(d, load)) << at;
        }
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
