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
        run.aim(scan.at, std::min(end - scan.at, lookahead), batch.room());
        sieve_by_probes<true>(probes, scan.size, tactics, run);
        const Sifted sifted{run.blocks(), run.at, window};
        if (!follow(plan.table, sifted, scan, tactics, batch) || batch.full()) return;
        if (!batch.empty() && scan.at - origin >= lookahead) return;
    }
    walk(plan.table, scan, scan.size, batch);
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
