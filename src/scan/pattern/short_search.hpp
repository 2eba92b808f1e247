// The search of a short text, such as a line or a packet, for a pattern that fits in one block.
//
// Such a search is over before the sieve could be set up. So it has a fixed number of probes,
// `Count`, and keeps no account. It stays linear because a candidate costs a constant, and after a
// few false ones the filter takes over. Its constants were tuned on the benchmark's `short` and
// `stream` workloads.

namespace kmpdfa::detail::HWY_NAMESPACE {

/// For a longer text the sieve is worth setting up, since it has fewer probes and aligned loads.
inline constexpr std::size_t max_short_text = 2048;

HWY_INLINE bool is_short(const Plan& plan, const Scan& scan) {
    return scan.size - scan.at <= max_short_text && plan.table.longest <= block_bytes;
}

/// Those of `count` starts, from 1 to a block and each with room for a match, that pass the probes.
template <bool IgnoreCase, std::size_t Count>
HWY_INLINE Bits probed_starts(const Plan& plan, const std::uint8_t* text, std::size_t count) {
    return with_vectors_for(count, [&](auto d) KMPDFA_INLINE {
        const ProbeTest<decltype(d), Count, IgnoreCase> test(plan.probes);
        return bits_where(d, count, [&](auto load) KMPDFA_INLINE { return test.by(load, text); });
    });
}

/// Two probes pass few blocks of ordinary text, and a genome needs them all.
template <bool IgnoreCase, std::size_t Count>
using RoughTest = ProbeTest<Tag, Count == ordinary_probes ? 2 : Count, IgnoreCase>;

/// Goes on from state 0. Each step returns whether to take the next, and if not has set `scan`.
template <bool IgnoreCase, std::size_t Count>
class ShortSearch {
public:
    HWY_INLINE ShortSearch(const Plan& plan, Scan& scan, Batch& batch)
        : plan_(plan),
          scan_(scan),
          batch_(batch),
          length_(plan.table.longest),
          whole_end_(scan.size - std::min(scan.size, length_ - 1)),
          start_(scan.at) {}

    /// The starts that have room for a match, which must be more than a block. Blocks are marked
    /// before any is read again, so candidates cost one mispredicted branch and not one each.
    HWY_INLINE bool sieve_blocks() {
        const RoughTest<IgnoreCase, Count> rough(plan_.probes);
        const std::uint8_t* const text = scan_.text;
        // The last block reaches back over starts already tested, so as not to reach past the end.
        const std::size_t last = whole_end_ - block_bytes;
        // A caller that wants one match should not wait for the rest of the text to be marked.
        const std::size_t segment_bytes = 4 * block_bytes * std::min<std::size_t>(batch_.room(), 8);
        for (std::size_t at = start_; at < last; at += segment_bytes) {
            Bits marks = 0;
            std::size_t block = 0;
            const auto mark = [&](std::size_t base) KMPDFA_INLINE {
                marks |= Bits{any_among<block_bytes>(Tag{}, rough, text + base)} << block++;
            };
            const std::size_t end = std::min(at + segment_bytes, last);
            for (std::size_t base = at; base < end; base += block_bytes) mark(base);
            if (end == last) mark(last);
            for (; marks != 0; marks &= marks - 1) {
                const std::size_t base = std::min(at + first_bit(marks) * block_bytes, last);
                const Bits starts =
                    probed_starts<IgnoreCase, Count>(plan_, text + base, block_bytes);
                if (!confirm(base, starts)) return false;
            }
        }
        return true;
    }

    HWY_INLINE bool confirm(std::size_t base, Bits starts) {
        while (starts != 0 && (starts = bits_from(starts, base, start_)) != 0) {
            const std::size_t start = base + first_bit(starts);
            starts &= starts - 1;
            start_ = start + 1;
            if (differences<IgnoreCase>(scan_.text + start, plan_.pattern(), length_) == 0) {
                if (!accept(start + length_)) return false;
            } else if (++misses_ > max_misses) {
                return stop_at(start_, 0);
            }
        }
        return true;
    }

    /// Tests the last starts, which lack room for a whole match. The first from which the rest of
    /// the text matches gives the final state.
    HWY_INLINE void finish() {
        const std::size_t base = std::max(start_, whole_end_);
        std::size_t state = 0;
        if (scan_.more_follows && base < scan_.size) {
            const std::uint8_t* const text = scan_.text + base;
            const std::size_t count = scan_.size - base;
            for (Bits starts = possible_starts<IgnoreCase, Count>(plan_, text, count); starts != 0;
                 starts &= starts - 1) {
                const std::size_t i = first_bit(starts);
                if (differences<IgnoreCase>(text + i, plan_.pattern(), count - i) != 0) continue;
                state = count - i;
                break;
            }
        }
        stop_at(scan_.size, state);
    }

private:
    /// Past this many false candidates, the filter's learning repays setting it up.
    static constexpr std::size_t max_misses = 16;

    HWY_INLINE bool accept(std::size_t end) {
        const bool restarts = scan_.overlap == Overlap::no;
        batch_.push(end, static_cast<State>(length_));
        if (batch_.full() || end == scan_.size) return stop_at(end, restarts ? 0 : length_);
        start_ = restarts ? end : end - plan_.table.border;
        return true;
    }

    HWY_INLINE bool stop_at(std::size_t at, std::size_t state) {
        scan_.at = at;
        scan_.state = static_cast<State>(state);
        return false;
    }

    const Plan& plan_;
    Scan& scan_;
    Batch& batch_;
    const std::size_t length_;
    const std::size_t whole_end_;  ///< The starts before this one have room for a match.
    std::size_t start_;            ///< No match that is still to be reported starts before this.
    std::size_t misses_ = 0;
};

}  // namespace kmpdfa::detail::HWY_NAMESPACE
