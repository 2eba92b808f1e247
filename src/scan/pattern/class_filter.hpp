// The search for a lone class pattern: sieve by the positions that allow few bytes, and let the
// table confirm what passes.

namespace kmpdfa::detail::HWY_NAMESPACE {

inline void class_filter(const Plan& plan, Scan& scan, Tactics& tactics, Batch& batch) noexcept {
    const Probes& probes = plan.probes;
    const std::size_t window =
        *std::max_element(probes.offsets, probes.offsets + probes.count) + std::size_t{1};
    const std::size_t end = scan.size - std::min(scan.size, window - 1);
    const std::size_t origin = scan.at;
    Sieving run;
    run.text = scan.text;
    while (end >= block_bytes && scan.at < end) {
        const std::size_t from = scan.at;
        run.aim(from, std::min(end - from, lookahead), batch.room());
        sieve_by_probes<true>(probes, scan.size, tactics, run);
        const std::size_t cost = follow(plan.table, {run.blocks(), run.at, window}, scan, batch);
        if (!settle(tactics, scan.at - from, cost, plan.table) || batch.full()) return;
        if (!batch.empty() && scan.at - origin >= lookahead) return;
    }
    walk(plan.table, scan, scan.size, batch);
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
