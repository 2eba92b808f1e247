// The search for a lone class pattern: sieve by the positions that allow few bytes, and let the
// table confirm what passes.

namespace kmpdfa::detail::HWY_NAMESPACE {

inline void class_filter(const Plan& plan, Scan& scan, Tactics& tactics, Batch& batch) noexcept {
    const std::size_t length = plan.table.longest;
    if (scan.size - scan.at < length + block_bytes) return walk(plan.table, scan, scan.size, batch);
    walk_past_earlier_chunks(plan.table, scan, batch);
    if (batch.full()) return;

    TableReporter reporter(plan.table, plan.lookback, scan, batch);
    const auto confirm = [&](std::span<const Candidates> blocks) {
        for (auto [base, starts] : blocks) {
            for (; starts != 0; starts &= starts - 1) {
                if (!reporter.report(base + first_bit(starts) + length, length, 0)) return;
            }
        }
    };
    const std::size_t end = scan.size - length + 1;
    Sieving run;
    run.text = scan.text;
    run.at = scan.at - plan.table.depth(scan.state);
    for (bool goes_on = true; goes_on && run.at < end;) {
        const std::size_t from = run.at;
        const std::size_t held = batch.size();
        run.begin_run(from, std::min(end - from, lookahead), batch.room());
        sieve_by_probes<true>(plan.probes, scan.size, tactics, run);
        confirm(run.blocks());
        const Work work{0, reporter.take_steps(), batch.size() - held};
        goes_on = account_for(tactics, plan.table, work, run.at - from) && !batch.full() &&
                  (batch.empty() || run.at < scan.at + lookahead);
    }
    reporter.finish(std::max(run.at + length - 1, scan.at), scan);
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
