// The engine of a lone pattern: who searches the next piece of text.

namespace kmpdfa::detail::HWY_NAMESPACE {

template <bool IgnoreCase>
HWY_NOINLINE std::size_t search_long(const Machine& machine, Scan& scan, Tactics& tactics,
                                     Hit* hits, std::size_t capacity) noexcept {
    Batch batch(hits, capacity);
    while (scan.at < scan.size && batch.empty()) {
        if (tactics.turn_left > 0) {
            take_turn(machine.table, scan, tactics, batch);
        } else if (scan.state > scan.at) {
            walk_off_carry(machine.table, scan, batch);
        } else {
            Batch local = batch;  // its address never escapes, so it stays in registers
            PatternFilter<IgnoreCase>(static_cast<const Plan&>(machine), scan, tactics, local)
                .run();
            batch = local;
        }
    }
    return batch.size();
}

template <bool IgnoreCase>
HWY_NOINLINE std::size_t search_short(const Machine& machine, Scan& scan, Tactics& tactics,
                                      Hit* hits, std::size_t capacity) noexcept {
    const auto& plan = static_cast<const Plan&>(machine);
    Batch batch(hits, capacity);
    if (scan.state > scan.at) {
        Batch walked = batch;
        walk_off_carry(plan.table, scan, walked);
        if (!walked.empty() || scan.at == scan.size) return walked.size();
    }
    if (confirm_short<IgnoreCase>(plan, scan, batch) || !batch.empty()) return batch.size();
    return search_long<IgnoreCase>(machine, scan, tactics, hits, capacity);
}

/// Most short texts hold no candidate, and are over before a larger function had saved its
/// registers. So this one only skips, and leaves all else to the two above.
template <bool IgnoreCase>
std::size_t pattern_engine(const Machine& machine, Scan& scan, Tactics& tactics, Hit* hits,
                           std::size_t capacity) noexcept {
    const auto& plan = static_cast<const Plan&>(machine);
    if (!is_short(plan, scan) || tactics.turn_left > 0) {
        return search_long<IgnoreCase>(machine, scan, tactics, hits, capacity);
    }
    if (scan.state == 0) {
        scan.at = next_candidate<IgnoreCase>(plan, scan, scan.at);
        if (scan.at == scan.size) return 0;
    }
    return search_short<IgnoreCase>(machine, scan, tactics, hits, capacity);
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
