// The vector loop of nibbles.hpp.

namespace kmpdfa::detail::HWY_NAMESPACE {

/// Passes a start if some bucket allows each of the `Width` bytes from it.
template <std::size_t Width>
class NibbleTest {
public:
    HWY_INLINE explicit NibbleTest(const Nibbles& nibbles) {
        for (std::size_t i = 0; i < Width; ++i) {
            low_[i] = hn::LoadDup128(Tag{}, nibbles.low[i]);
            high_[i] = hn::LoadDup128(Tag{}, nibbles.high[i]);
        }
    }

    HWY_INLINE Mask operator()(const std::uint8_t* text) const {
        Vector buckets = hn::Set(Tag{}, 0xFF);
#pragma GCC unroll 4
        for (std::size_t i = 0; i < Width; ++i) {
            const Vector bytes = hn::LoadU(Tag{}, text + i);
            const Vector low = hn::TableLookupBytes(low_[i], hn::And(bytes, hn::Set(Tag{}, 0x0F)));
            const Vector high = hn::TableLookupBytes(high_[i], hn::ShiftRight<4>(bytes));
            buckets = hn::And(buckets, hn::And(low, high));
        }
        return hn::Ne(buckets, hn::Zero(Tag{}));
    }

private:
    Vector low_[Width];
    Vector high_[Width];
};

template <std::size_t Width = Nibbles::max_width>
HWY_NOINLINE std::size_t sieve_by_nibbles(const Nibbles& nibbles, const std::uint8_t* text,
                                          std::size_t block_count, Candidates* found) noexcept {
    if constexpr (Width > 1) {
        if (nibbles.width < Width) {
            return sieve_by_nibbles<Width - 1>(nibbles, text, block_count, found);
        }
    }
    const NibbleTest<Width> test(nibbles);
    std::size_t count = 0;
    for (std::size_t base = 0; base < block_count * block_bytes; base += block_bytes) {
        const Bits starts = test_block(Tag{}, test, text + base);
        found[count] = {base, starts};
        count += starts != 0;
    }
    return count;
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
