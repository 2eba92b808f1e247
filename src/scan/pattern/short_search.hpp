// The search of a short text for a pattern within one block: a line, a packet, a small chunk. It is
// over before a sieve could be set up, so it confirms as it goes, and keeps no account: a candidate
// costs a constant, and after a few false ones the filter takes over.

namespace kmpdfa::detail::HWY_NAMESPACE {

/// Past this, the sieve's fewer probes and aligned loads have repaid setting it up.
inline constexpr std::size_t max_short_text = 2048;

/// Past this many false candidates, the filter's learning repays setting it up.
inline constexpr std::size_t max_short_misses = 16;

HWY_INLINE bool is_short(const Plan& plan, const Scan& scan) {
    return scan.size - scan.at <= max_short_text && plan.table.longest <= block_bytes;
}

/// Those of `count` starts, each with room for a match, that pass the first `Count` probes.
template <bool IgnoreCase, std::size_t Count>
HWY_INLINE Bits probed_starts(const Plan& plan, const std::uint8_t* text, std::size_t count) {
    return with_vectors_for(count, [&](auto d) KMPDFA_INLINE {
        const auto wanted = [&](std::size_t i)
                                KMPDFA_INLINE { return hn::Set(d, plan.probed_bytes[i]); };
        return bits_where(d, count, [&](auto load) KMPDFA_INLINE {
            const auto seen = [&](std::size_t i) KMPDFA_INLINE {
                return folded<IgnoreCase>(d, load(text + plan.probes.offsets[i]));
            };
            return all_equal<Count>(d, seen, wanted);
        });
    });
}

/// The first block of starts from `at` on where the pattern may begin, or none at the text's end.
template <bool IgnoreCase, std::size_t Count>
HWY_INLINE Candidates next_candidates(const Plan& plan, const Scan& scan, std::size_t at) {
    const std::size_t length = plan.table.longest;
    for (; scan.size - at >= length + block_bytes; at += block_bytes) {
        const Bits starts = probed_starts<IgnoreCase, Count>(plan, scan.text + at, block_bytes);
        if (starts != 0) return {at, starts};
    }
    if (scan.size - at >= length) {
        const std::size_t count = scan.size - at - length + 1;
        const Bits starts = probed_starts<IgnoreCase, Count>(plan, scan.text + at, count);
        if (starts != 0) return {at, starts};
        at += count;
    }
    if (scan.more_follows && at < scan.size) {
        const Bits starts = openings<IgnoreCase, Count>(plan, scan.text + at, scan.size - at);
        if (starts != 0) return {at, starts};
    }
    return {scan.size, 0};
}

/// Goes on from the candidates of `block` until the text ends or the batch is full, or else returns
/// false.
template <bool IgnoreCase, std::size_t Count>
HWY_INLINE bool confirm_short(const Plan& plan, Candidates block, Scan& scan, Batch& batch) {
    const std::size_t length = plan.table.longest;
    const auto rest = [&scan](std::size_t at, std::size_t state) {
        scan.at = at;
        scan.state = static_cast<State>(state);
    };

    for (std::size_t misses = 0; block.starts != 0;) {
        const std::size_t start = block.base + first_bit(block.starts);
        const std::size_t room = std::min(length, scan.size - start);
        std::size_t next = start + 1;
        if (differences<IgnoreCase>(scan.text + start, plan.pattern(), room) == 0) {
            const std::size_t end = start + room;
            const bool restarts = room == length && scan.overlap == Overlap::no;
            if (room == length) batch.push(end, static_cast<State>(length));
            if (batch.full() || end == scan.size) {
                rest(end, restarts ? 0 : room);
                return true;
            }
            next = restarts ? end : end - plan.table.border;
        } else if (++misses > max_short_misses) {
            rest(next, 0);
            return false;
        }
        block.starts = bits_from(block.starts, block.base, next);
        if (block.starts == 0) block = next_candidates<IgnoreCase, Count>(plan, scan, next);
    }
    rest(scan.size, 0);
    return true;
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
