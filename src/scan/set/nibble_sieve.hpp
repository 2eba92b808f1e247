// The vector loop of nibbles.hpp.

namespace kmpdfa::detail::HWY_NAMESPACE {

/// Passes a start if some bucket allows each of the `Width` bytes that are tested.
template <class D, std::size_t Width>
class NibbleTest {
public:
    HWY_INLINE explicit NibbleTest(const Nibbles& nibbles) {
        for (std::size_t i = 0; i < Width; ++i) {
            low_[i] = hn::LoadDup128(D{}, nibbles.low[i]);
            if constexpr (tests_high) high_[i] = hn::LoadDup128(D{}, nibbles.high[i]);
            offsets_[i] = nibbles.offsets[i];
        }
    }

    HWY_INLINE hn::Mask<D> operator()(const std::uint8_t* text) const {
        auto buckets = hn::Set(D{}, 0xFF);
#pragma GCC unroll 8
        for (std::size_t i = 0; i < Width; ++i) {
            const auto bytes = hn::LoadU(D{}, text + offsets_[i]);
            const auto low = hn::TableLookupBytes(low_[i], hn::And(bytes, hn::Set(D{}, 0x0F)));
            buckets = hn::And(buckets, low);
            if constexpr (tests_high) {
                buckets =
                    hn::And(buckets, hn::TableLookupBytes(high_[i], hn::ShiftRight<4>(bytes)));
            }
        }
        return hn::Ne(buckets, hn::Zero(D{}));
    }

private:
    static constexpr bool tests_high = Width <= Nibbles::max_whole;

    hn::Vec<D> low_[Width];
    hn::Vec<D> high_[Width];
    std::size_t offsets_[Width];
};

/// The starts that pass among fewer than a block. Fewer than fill the narrowest vector all pass.
template <std::size_t Width>
HWY_INLINE Bits test_few_starts(const Nibbles& nibbles, const std::uint8_t* text,
                                std::size_t count) {
    constexpr std::size_t lanes = 16;
    if (count < lanes) return first_bits(count);
    const hn::CappedTag<std::uint8_t, lanes> d;
    const NibbleTest<decltype(d), Width> test(nibbles);
    Bits starts = to_bits(d, test(text + count - lanes)) << (count - lanes);
    for (std::size_t at = 0; at + lanes < count; at += lanes) {
        starts |= to_bits(d, test(text + at)) << at;
    }
    return starts;
}

template <std::size_t Width>
HWY_NOINLINE std::size_t sieve_by_nibbles(const Nibbles& nibbles, const std::uint8_t* text,
                                          std::size_t count, Candidates* found) noexcept {
    Candidates* next = found;
    const auto list = [&](std::size_t base, Bits starts) {
        *next = {base, starts};
        next += starts != 0;
    };
    if (count < block_bytes) {
        list(0, test_few_starts<Width>(nibbles, text, count));
    } else {
        const NibbleTest<Tag, Width> test(nibbles);
        const std::size_t last = count - block_bytes;
        std::size_t base = 0;
        for (; base < last; base += block_bytes) list(base, test_block(Tag{}, test, text + base));
        // The last block reaches back over starts already tested, so as not to reach past the end.
        list(base, test_block(Tag{}, test, text + last) >> (base - last));
    }
    return static_cast<std::size_t>(next - found);
}

template <std::size_t Index = 0>
NibbleSieve nibble_sieve_for(std::size_t width) noexcept {
    if constexpr (Index + 1 < Nibbles::widths.size()) {
        if (width != Nibbles::widths[Index]) return nibble_sieve_for<Index + 1>(width);
    }
    return sieve_by_nibbles<Nibbles::widths[Index]>;
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
