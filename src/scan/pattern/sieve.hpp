// The two tests that the sieve (vector/sieve.hpp) runs for a lone pattern: by its rough probes, and
// by all of them.

namespace kmpdfa::detail::HWY_NAMESPACE {

/// Passes a start if it passes each of `Count` probes, from number `first`.
template <class D, std::size_t Count, bool Masked>
class ProbeTest {
public:
    HWY_INLINE explicit ProbeTest(const Probes& probes, std::size_t first = 0) {
        for (std::size_t i = 0; i < Count; ++i) {
            offsets_[i] = probes.offsets[first + i];
            bytes_[i] = hn::Set(D{}, probes.bytes[first + i]);
            free_bits_[i] = hn::Set(D{}, probes.free_bits[first + i]);
        }
    }

    HWY_INLINE hn::Mask<D> operator()(const std::uint8_t* text) const {
        return by([](const std::uint8_t* p) KMPDFA_INLINE { return hn::LoadU(D{}, p); }, text);
    }

    template <class Load>
    HWY_INLINE hn::Mask<D> by(Load load, const std::uint8_t* text) const {
        const auto seen = [&](std::size_t i) KMPDFA_INLINE {
            const hn::Vec<D> bytes = load(text + offsets_[i]);
            return Masked ? hn::Or(bytes, free_bits_[i]) : bytes;
        };
        return all_equal<Count>(D{}, seen, [&](std::size_t i) KMPDFA_INLINE { return bytes_[i]; });
    }

private:
    hn::Vec<D> bytes_[Count];
    hn::Vec<D> free_bits_[Count];
    std::size_t offsets_[Count];
};

template <class D, bool Masked, std::size_t Rough>
HWY_NOINLINE void sieve_by(const Probes& probes, Sieving& run) {
    const ProbeTest<D, Rough, Masked> rough(probes);
    const std::size_t count = std::min<std::size_t>(probes.count, max_probes);
    const auto whole = [&](const std::uint8_t* text) KMPDFA_INLINE {
        constexpr std::size_t width = hn::MaxLanes(D{});
        hn::Mask<D> passed[block_bytes / width];
        for (std::size_t at = 0; at < block_bytes; at += width) {
            passed[at / width] = rough(text + at);
        }
        for (std::size_t i = Rough; i < count; ++i) {
            const ProbeTest<D, 1, Masked> further(probes, i);
            for (std::size_t at = 0; at < block_bytes; at += width) {
                passed[at / width] = hn::And(passed[at / width], further(text + at));
            }
        }
        Bits starts = 0;
        for (std::size_t at = 0; at < block_bytes; at += width) {
            starts |= to_bits(D{}, passed[at / width]) << at;
        }
        return starts;
    };
    sieve(D{}, rough, whole, probes.offsets[0], run);
}

template <class D, bool Masked, std::size_t Rough = 1>
HWY_INLINE void sieve_by_count(const Probes& probes, Sieving& run) {
    if constexpr (Rough < max_probes) {
        if (probes.rough > Rough) return sieve_by_count<D, Masked, Rough + 1>(probes, run);
    }
    sieve_by<D, Masked, Rough>(probes, run);
}

/// A text this long comes from beyond a core's own caches. From there Zen 5 serves unaligned loads
/// of 64 bytes at half the speed of those of 32, and no CPU serves them much faster. The
/// benchmark's `memory` workloads show it.
inline constexpr std::size_t min_distant_text = std::size_t{2} << 20;

/// One run of the sieve, which also finds how many of the probes should be rough.
template <bool Masked>
HWY_INLINE void sieve_by_probes(const Probes& compiled, std::size_t text_size, Tactics& tactics,
                                Sieving& run) {
    Probes& probes = tactics.probes;
    if (tactics.probe_life == 0) {
        probes = compiled;
        tactics.probe_life = learned_probe_life;
    }
    // A group that is marked in vain costs as much as all the probes and one more. Such groups come
    // in bursts, but a probe that becomes rough stays so. So a third probe becomes rough only if
    // that saves twice what it costs.
    run.tolerance = (probes.rough == 1 ? 1 : 2) * max_segment_groups / (probes.count + 1U);
    if (text_size < min_distant_text) {
        sieve_by_count<Tag, Masked>(probes, run);
    } else {
        sieve_by_count<hn::CappedTag<std::uint8_t, 32>, Masked>(probes, run);
    }
    if (std::exchange(run.too_rough, false)) ++probes.rough;
}

/// Where the pattern may begin among `count` bytes, at most a block, judged by its first `Judged`
/// bytes and its best probe, and by nothing past those `count`. This serves where probes would
/// reach past the end of the text.
template <bool IgnoreCase, std::size_t Judged>
HWY_INLINE Bits possible_starts(const Plan& plan, const std::uint8_t* text, std::size_t count) {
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
