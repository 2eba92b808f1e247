// The engine of a lone literal. It chooses how to search a text: by Shifts if it is a tiny chunk,
// by ShortSearch if it is short, and otherwise by the filter and the table in turns.
//
// Each function here calls the next as its last act and with the same arguments, so the compiler
// makes the call a jump. `Count` is the number of probes for a short text.

namespace kmpdfa::detail::HWY_NAMESPACE {

/// Advances until all the bytes that the state stands for lie in this chunk, or until a hit.
template <bool IgnoreCase>
HWY_NOINLINE void pass_earlier_chunks(const Plan& plan, Scan& scan, Batch& batch) {
    // One comparison passes whatever continues the match that the last chunk began.
    const std::size_t known = plan.table.still_matched(scan.state);
    const std::size_t room = std::min(plan.table.longest - known, scan.size - scan.at);
    const std::size_t same = std::min(
        mismatch<IgnoreCase>(scan.text + scan.at, plan.pattern() + known, 0, room), room - 1);
    scan.at += same;
    scan.state = static_cast<State>(known + same);
    walk_past_earlier_chunks(plan.table, scan, batch);
}

template <bool IgnoreCase>
void pattern_filter(const Plan& plan, Scan& scan, Tactics& tactics, Batch& batch) noexcept {
    if (scan.state > scan.at) return pass_earlier_chunks<IgnoreCase>(plan, scan, batch);
    Batch local = batch;  // its address never escapes, so it stays in registers
    PatternFilter<IgnoreCase>(plan, scan, tactics, local).run();
    batch = local;
}

/// Runs `first` on a ShortSearch, and finishes that. What it gives up on goes to the filter.
template <bool IgnoreCase, std::size_t Count, class First>
HWY_INLINE std::size_t run_short(const Plan& plan, Scan& scan, Scratch& scratch, Hit* hits,
                                 std::size_t capacity, First first) noexcept {
    Batch batch(hits, capacity);
    ShortSearch<IgnoreCase, Count> search(plan, scan, batch);
    if (first(search)) search.finish();
    if (!batch.empty() || scan.at == scan.size) return batch.size();
    return search_by_turns(plan, scan, scratch, hits, capacity);
}

template <bool IgnoreCase, std::size_t Count>
HWY_NOINLINE std::size_t search_blocks(const Plan& plan, Scan& scan, Scratch& scratch, Hit* hits,
                                       std::size_t capacity) noexcept {
    return run_short<IgnoreCase, Count>(plan, scan, scratch, hits, capacity,
                                        [](auto& search)
                                            KMPDFA_INLINE { return search.sieve_blocks(); });
}

template <bool IgnoreCase, std::size_t Count>
HWY_NOINLINE std::size_t confirm_block(const Plan& plan, Scan& scan, Scratch& scratch, Hit* hits,
                                       std::size_t capacity, Bits starts) noexcept {
    return run_short<IgnoreCase, Count>(
        plan, scan, scratch, hits, capacity,
        [&](auto& search) KMPDFA_INLINE { return search.confirm(scan.at, starts); });
}

/// From state 0. Most short texts hold no candidate, and are over before a larger function had
/// saved its registers, so this one only skips.
template <bool IgnoreCase, std::size_t Count>
HWY_INLINE std::size_t search_short(const Plan& plan, Scan& scan, Scratch& scratch, Hit* hits,
                                    std::size_t capacity) noexcept {
    const std::size_t length = plan.table.longest;
    const std::uint8_t* text = scan.text + scan.at;
    std::size_t size = scan.size - scan.at;
    if (size >= length + block_bytes) {
        const RoughTest<IgnoreCase, Count> rough(plan.probes);
        for (; size >= length + block_bytes; text += block_bytes, size -= block_bytes) {
            if (HWY_LIKELY(!any_among<block_bytes>(Tag{}, rough, text))) continue;
            if (probed_starts<IgnoreCase, Count>(plan, text, block_bytes) == 0) continue;
            scan.at = scan.size - size;
            return search_blocks<IgnoreCase, Count>(plan, scan, scratch, hits, capacity);
        }
        scan.at = scan.size - size;
    }
    const Bits starts =
        size < length ? 0 : probed_starts<IgnoreCase, Count>(plan, text, size - length + 1);
    if (starts != 0 || scan.more_follows) {
        return confirm_block<IgnoreCase, Count>(plan, scan, scratch, hits, capacity, starts);
    }
    scan.at = scan.size;
    return 0;
}

/// Up to this many bytes, shifts pass a chunk sooner than a filter could deal with its two ends.
/// The benchmark's `stream` workloads of 16 and 64 bytes lie on either side.
inline constexpr std::size_t max_shifted_chunk = 40;

/// Kept apart from search_chunk, which saves many registers and aligns its stack.
HWY_NOINLINE inline std::size_t shift_chunk(const Plan& plan, Scan& scan, Scratch& /*scratch*/,
                                            Hit* hits, std::size_t capacity) noexcept {
    Batch batch(hits, capacity);
    plan.shifts.walk(scan, scan.size, batch);
    return batch.size();
}

/// Searches a short chunk of a stream, where a match may cross either end.
template <bool IgnoreCase, std::size_t Count>
HWY_NOINLINE std::size_t search_chunk(const Plan& plan, Scan& scan, Scratch& scratch, Hit* hits,
                                      std::size_t capacity) noexcept {
    if (tactics_in(scratch).turn_left > 0) {
        return search_by_turns(plan, scan, scratch, hits, capacity);
    }
    if (scan.state > scan.at) {
        Batch batch(hits, capacity);
        pass_earlier_chunks<IgnoreCase>(plan, scan, batch);
        if (!batch.empty() || scan.at == scan.size) return batch.size();
    }
    scan.at -= plan.table.still_matched(std::exchange(scan.state, 0));
    return search_short<IgnoreCase, Count>(plan, scan, scratch, hits, capacity);
}

template <bool IgnoreCase, std::size_t Count>
std::size_t pattern_engine(const Machine& machine, Scan& scan, Scratch& scratch, Hit* hits,
                           std::size_t capacity) noexcept {
    const Plan& plan = plan_of(machine);
    if (!is_short(plan, scan)) return search_by_turns(plan, scan, scratch, hits, capacity);
    if (scan.more_follows || scan.state != 0) {
        if (scan.size - scan.at <= max_shifted_chunk && !plan.shifts.empty()) {
            return shift_chunk(plan, scan, scratch, hits, capacity);
        }
        return search_chunk<IgnoreCase, Count>(plan, scan, scratch, hits, capacity);
    }
    return search_short<IgnoreCase, Count>(plan, scan, scratch, hits, capacity);
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
