// The engine of a lone pattern: who searches the next piece of text. Its parts call each other last
// and with the same arguments, so each call is a jump. `Count` is the probes for a short text.

namespace kmpdfa::detail::HWY_NAMESPACE {

/// Advances until the bytes that the state stands for all lie in this piece of text, or to a hit.
template <bool IgnoreCase>
HWY_NOINLINE void leave_carry(const Plan& plan, Scan& scan, Batch& batch) {
    // One comparison passes whatever continues the match that the last chunk began.
    const std::size_t known = plan.table.still_matched(scan.state);
    const std::size_t room = std::min(plan.table.longest - known, scan.size - scan.at);
    const std::size_t same = std::min(
        mismatch<IgnoreCase>(scan.text + scan.at, plan.pattern() + known, 0, room), room - 1);
    scan.at += same;
    scan.state = static_cast<State>(known + same);
    walk_off_carry(plan.table, scan, batch);
}

template <bool IgnoreCase>
void pattern_filter(const Plan& plan, Scan& scan, Tactics& tactics, Batch& batch) noexcept {
    if (scan.state > scan.at) return leave_carry<IgnoreCase>(plan, scan, batch);
    Batch local = batch;  // its address never escapes, so it stays in registers
    PatternFilter<IgnoreCase>(plan, scan, tactics, local).run();
    batch = local;
}

/// Confirms the candidates `starts`, from scan.at, and the rest of a short text.
template <bool IgnoreCase, std::size_t Count>
HWY_NOINLINE std::size_t finish_short(const Plan& plan, Scan& scan, Scratch& scratch, Hit* hits,
                                      std::size_t capacity, Bits starts) noexcept {
    Batch batch(hits, capacity);
    if (confirm_short<IgnoreCase, Count>(plan, {scan.at, starts}, scan, batch) || !batch.empty()) {
        return batch.size();
    }
    return search_by_turns(plan, scan, scratch, hits, capacity);
}

/// From state 0. Most short texts hold no candidate, and are over before a larger function had
/// saved its registers, so this one only skips.
template <bool IgnoreCase, std::size_t Count>
HWY_INLINE std::size_t search_short(const Plan& plan, Scan& scan, Scratch& scratch, Hit* hits,
                                    std::size_t capacity) noexcept {
    const auto [base, starts] = next_candidates<IgnoreCase, Count>(plan, scan, scan.at);
    scan.at = base;
    if (starts == 0) return 0;
    return finish_short<IgnoreCase, Count>(plan, scan, scratch, hits, capacity, starts);
}

/// A short text that has a past or a future.
template <bool IgnoreCase, std::size_t Count>
HWY_NOINLINE std::size_t search_chunk(const Plan& plan, Scan& scan, Scratch& scratch, Hit* hits,
                                      std::size_t capacity) noexcept {
    if (tactics_in(scratch).turn_left > 0)
        return search_by_turns(plan, scan, scratch, hits, capacity);
    if (scan.state > scan.at) {
        Batch batch(hits, capacity);
        leave_carry<IgnoreCase>(plan, scan, batch);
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
        return search_chunk<IgnoreCase, Count>(plan, scan, scratch, hits, capacity);
    }
    return search_short<IgnoreCase, Count>(plan, scan, scratch, hits, capacity);
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
