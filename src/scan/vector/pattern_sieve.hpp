// The two tests that find candidates for a lone pattern.

namespace kmpdfa::detail::HWY_NAMESPACE {

/// Passes a start if the text has the pattern's byte at every probe's offset from it.
template <std::size_t Count, bool IgnoreCase>
class ProbeTest {
public:
    HWY_INLINE ProbeTest(const std::uint8_t* pattern, const Probes& probes) {
        for (std::size_t i = 0; i < Count; ++i) {
            offsets_[i] = probes.offsets[i];
            const std::uint8_t byte = pattern[offsets_[i]];
            bytes_[i] = hn::Set(Tag{}, byte);
            case_bits_[i] = hn::Set(Tag{}, is_letter(byte) ? case_bit : 0);
        }
    }

    HWY_INLINE Mask operator()(const std::uint8_t* text) const {
        Vector difference = hn::Zero(Tag{});
#pragma GCC unroll 8
        for (std::size_t i = 0; i < Count; ++i) {
            Vector seen = hn::LoadU(Tag{}, text + offsets_[i]);
            if constexpr (IgnoreCase) seen = hn::Or(seen, case_bits_[i]);
            difference = hn::Or(difference, hn::Xor(seen, bytes_[i]));
        }
        return hn::Eq(difference, hn::Zero(Tag{}));
    }

private:
    Vector bytes_[Count];
    Vector case_bits_[Count];
    std::size_t offsets_[Count];
};

template <bool IgnoreCase, std::size_t Count>
HWY_NOINLINE void sieve_by(const std::uint8_t* pattern, const Probes& probes, Sieving& run) {
    sieve(ProbeTest<Count, IgnoreCase>(pattern, probes), probes.offsets[0], run);
}

template <bool IgnoreCase, std::size_t Count = 1>
HWY_INLINE void sieve_by_probes(const std::uint8_t* pattern, const Probes& probes, Sieving& run) {
    if constexpr (Count < max_probes) {
        if (probes.count > Count)
            return sieve_by_probes<IgnoreCase, Count + 1>(pattern, probes, run);
    }
    sieve_by<IgnoreCase, Count>(pattern, probes, run);
}

/// Where the pattern may begin among `count` bytes, at most a block, judged by its first bytes and
/// by nothing past those `count`. This serves where probes would reach past the end of the text.
template <bool IgnoreCase>
HWY_INLINE Bits openings(const std::uint8_t* text, std::size_t count, const std::uint8_t* pattern,
                         std::size_t length) {
    constexpr std::size_t bytes_judged = 3;
    const Bits inside = ~Bits{0} >> (block_bytes - count);
    Bits starts = inside;
    for (std::size_t i = 0; i < bytes_judged; ++i) {
        const std::size_t offset = std::min(i, length - 1);
        starts &= ~((inside ^ bits_of_byte<IgnoreCase>(text, count, pattern[offset])) >> offset);
    }
    return starts;
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
