// The search of a short text for a pattern within one block: a line, a packet, a small chunk. It is
// over before a sieve could be set up, so it takes the ranked probes as they are, and keeps no
// account: a candidate costs a constant, and after a few of them the filter takes over.

namespace kmpdfa::detail::HWY_NAMESPACE {

/// Past this, the sieve's fewer probes and aligned loads have repaid setting it up.
inline constexpr std::size_t max_short_text = 2048;

/// Past this many, the filter's batches and learning repay setting it up.
inline constexpr std::size_t max_short_candidates = 8;

HWY_INLINE bool is_short(const Plan& plan, const Scan& scan) {
    return scan.size - scan.at <= max_short_text && plan.table.longest <= block_bytes;
}

/// Those of `count` starts, each with room for a match, that pass the ranked probes.
template <bool IgnoreCase>
HWY_INLINE Bits probed_starts(const Plan& plan, const std::uint8_t* text, std::size_t count) {
    return bits_where(count, [&](auto d, auto load) HWY_ATTR {
        auto difference = hn::Zero(d);
#pragma GCC unroll 4
        for (std::size_t i = 0; i < ranked_probes; ++i) {
            const auto seen = folded<IgnoreCase>(d, load(text + plan.probes.offsets[i]));
            difference = hn::Or(difference, hn::Xor(seen, hn::Set(d, plan.probed_bytes[i])));
        }
        return hn::Eq(difference, hn::Zero(d));
    });
}

/// The first start from `at` on where the pattern may begin, or the end of the text.
template <bool IgnoreCase>
HWY_INLINE std::size_t next_candidate(const Plan& plan, const Scan& scan, std::size_t at) {
    const std::size_t length = plan.table.longest;
    for (; scan.size - at >= length + block_bytes; at += block_bytes) {
        const Bits starts = probed_starts<IgnoreCase>(plan, scan.text + at, block_bytes);
        if (starts != 0) return at + first_bit(starts);
    }
    if (scan.size - at >= length) {
        const std::size_t count = scan.size - at - length + 1;
        const Bits starts = probed_starts<IgnoreCase>(plan, scan.text + at, count);
        if (starts != 0) return at + first_bit(starts);
        at += count;
    }
    if (scan.more_follows && at < scan.size) {
        const Bits starts =
            openings<IgnoreCase>(scan.text + at, scan.size - at, plan.pattern(), length);
        if (starts != 0) return at + first_bit(starts);
    }
    return scan.size;
}

/// Goes on until the text ends or the batch is full, or else returns false. The bytes that
/// scan.state stands for must lie in this piece of text.
template <bool IgnoreCase>
HWY_INLINE bool confirm_short(const Plan& plan, Scan& scan, Batch& batch) {
    const std::size_t length = plan.table.longest;
    const auto rest = [&scan](std::size_t at, std::size_t state) {
        scan.at = at;
        scan.state = static_cast<State>(state);
    };

    std::size_t start = scan.at - plan.table.still_matched(scan.state);
    for (std::size_t tried = 0; start < scan.size && tried < max_short_candidates; ++tried) {
        const std::size_t room = std::min(length, scan.size - start);
        std::size_t next = start + 1;
        if (differences<IgnoreCase>(scan.text + start, plan.pattern(), room) == 0) {
            if (room < length) return rest(scan.size, room), true;
            const std::size_t end = start + length;
            const bool overlap = scan.overlap == Overlap::yes;
            batch.push(end, static_cast<State>(length));
            if (batch.full() || end == scan.size) return rest(end, overlap ? length : 0), true;
            next = overlap ? end - plan.table.border : end;
        }
        start = next_candidate<IgnoreCase>(plan, scan, next);
    }
    rest(start, 0);
    return start == scan.size;
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
