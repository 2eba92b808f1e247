// The two tests that find candidates for a lone pattern.

namespace kmpdfa::detail::HWY_NAMESPACE {

/// Passes a start if the text has the pattern's byte at every probe's offset from it.
template <class D, std::size_t Count, bool IgnoreCase>
class ProbeTest {
public:
    HWY_INLINE ProbeTest(const std::uint8_t* pattern, const Probes& probes) {
        for (std::size_t i = 0; i < Count; ++i) {
            offsets_[i] = probes.offsets[i];
            const std::uint8_t byte = pattern[offsets_[i]];
            bytes_[i] = hn::Set(D{}, byte);
            case_bits_[i] = hn::Set(D{}, is_letter(byte) ? case_bit : 0);
        }
    }

    HWY_INLINE hn::Mask<D> operator()(const std::uint8_t* text) const {
        const auto seen = [&](std::size_t i) KMPDFA_INLINE {
            const hn::Vec<D> bytes = hn::LoadU(D{}, text + offsets_[i]);
            return IgnoreCase ? hn::Or(bytes, case_bits_[i]) : bytes;
        };
        return all_equal<Count>(D{}, seen, [&](std::size_t i) KMPDFA_INLINE { return bytes_[i]; });
    }

private:
    hn::Vec<D> bytes_[Count];
    hn::Vec<D> case_bits_[Count];
    std::size_t offsets_[Count];
};

template <class D, bool IgnoreCase, std::size_t Count>
HWY_NOINLINE void sieve_by(const std::uint8_t* pattern, const Probes& probes, Sieving& run) {
    sieve(D{}, ProbeTest<D, Count, IgnoreCase>(pattern, probes), probes.offsets[0], run);
}

template <class D, bool IgnoreCase, std::size_t Count = 1>
HWY_INLINE void sieve_by_count(const std::uint8_t* pattern, const Probes& probes, Sieving& run) {
    if constexpr (Count < max_probes) {
        if (probes.count > Count) {
            return sieve_by_count<D, IgnoreCase, Count + 1>(pattern, probes, run);
        }
    }
    sieve_by<D, IgnoreCase, Count>(pattern, probes, run);
}

/// A text this long comes from beyond a core's own caches. From there Zen 5 serves unaligned loads
/// of 64 bytes at half the speed of those of 32, and no CPU serves them much faster.
inline constexpr std::size_t min_distant_text = std::size_t{2} << 20;

template <bool IgnoreCase>
HWY_INLINE void sieve_by_probes(const std::uint8_t* pattern, const Probes& probes,
                                std::size_t text_size, Sieving& run) {
    if (text_size < min_distant_text) return sieve_by_count<Tag, IgnoreCase>(pattern, probes, run);
    sieve_by_count<hn::CappedTag<std::uint8_t, 32>, IgnoreCase>(pattern, probes, run);
}

/// Where the pattern may begin among `count` bytes, at most a block, judged by its first `Judged`
/// bytes and its best probe, and by nothing past those `count`. This serves where probes would
/// reach past the end of the text.
template <bool IgnoreCase, std::size_t Judged>
HWY_INLINE Bits openings(const Plan& plan, const std::uint8_t* text, std::size_t count) {
    const Bits inside = first_bits(count);
    return with_vectors_for(count, [&](auto d) KMPDFA_INLINE {
        const auto ruled_out = [&](std::size_t offset) KMPDFA_INLINE {
            const Bits equal = bits_where(d, count, [&](auto load) KMPDFA_INLINE {
                return hn::Eq(folded<IgnoreCase>(d, load(text)),
                              hn::Set(d, plan.pattern()[offset]));
            });
            return (inside ^ equal) >> offset;
        };
        Bits excluded = ruled_out(plan.probes.offsets[0]);
        for (std::size_t i = 0; i < Judged; ++i) {
            excluded |= ruled_out(std::min<std::size_t>(i, plan.table.longest - 1));
        }
        return inside & ~excluded;
    });
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
