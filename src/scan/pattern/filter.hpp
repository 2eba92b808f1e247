// The search for a lone pattern: sieve for candidates, and confirm each by comparing.
//
// It works in starts where the table works in states. The two are one thing: the walk in state j at
// offset i knows that no match starts before i - j, and that j bytes match from there.

namespace kmpdfa::detail::HWY_NAMESPACE {

template <bool IgnoreCase>
class PatternFilter {
public:
    /// The bytes that scan.state stands for must lie in this piece of text.
    HWY_INLINE PatternFilter(const Plan& plan, Scan& scan, Tactics& tactics, Batch& batch)
        : plan_(plan),
          scan_(scan),
          tactics_(tactics),
          batch_(batch),
          pattern_(plan.pattern()),
          length_(plan.table.longest),
          kept_(scan.overlap == Overlap::yes ? plan.table.border : 0),
          known_(plan.table.still_matched(scan.state)),
          start_(scan.at - known_),
          credited_(start_) {}

    /// Goes on until the text ends, the batch is full or has waited long, or the table's turn
    /// comes.
    HWY_INLINE void run() {
        // The starts before this one have room for a whole match.
        const std::size_t whole_end = scan_.size - std::min(scan_.size, length_ - 1);
        const std::size_t end = scan_.more_follows ? scan_.size : whole_end;
        const bool finished = (scan_.state != length_ || accept_repeats()) &&
                              (whole_end < block_bytes || sieve_to(whole_end)) && open_to(end);
        if (finished && start_ + known_ < scan_.size) pass_to(scan_.size);

        settle_account(start_);
        scan_.at = start_ + known_;
        const bool accepting = scan_.overlap == Overlap::yes && batch_.ends_at(scan_.at);
        scan_.state = static_cast<State>(accepting ? length_ : known_);
    }

private:
    // Mispredicted branches, a comparison and a table step, each waiting on the one before.
    static constexpr std::size_t candidate_cost = 96;

    // Comparing runs at about this many bytes a cycle, on the narrowest vectors.
    static constexpr std::size_t bytes_compared_per_cycle = 8;

    // From this depth, the table's shift saves more candidates than its step costs.
    static constexpr std::size_t min_shift_depth = 8;

    // A first run wants few blocks, so that a poor choice of probes is put right early.
    static constexpr std::size_t first_wanted = 4;

    /// From the end of a match, another follows for each period by which the text repeats itself.
    HWY_INLINE bool accept_repeats() {
        const std::size_t period = length_ - kept_;
        const std::uint8_t* const next = scan_.text + scan_.at;
        const std::size_t room = std::min(scan_.size - scan_.at, batch_.room() * period);
        for (std::size_t same = mismatch<false>(next, next - period, 0, room); same >= period;
             same -= period) {
            if (!accept(start_)) return false;
        }
        return true;
    }

    HWY_INLINE bool sieve_to(std::size_t end) {
        const std::size_t origin = start_;
        Sieving run;
        run.text = scan_.text;
        std::size_t wanted = first_wanted;
        std::size_t span = 0;
        while (start_ < end) {
            if (!batch_.empty() && start_ - origin >= lookahead) return false;
            if (!plan_.grams.empty() && (span = skip_by_grams(end, span)) == 0) break;

            const std::size_t reach = std::min(end - start_, span == 0 ? lookahead : span);
            run.at = start_;
            run.end = std::max(start_ + reach, block_bytes);
            run.wanted = std::min(wanted, batch_.room());
            const Probes& probes = probes_in_use(plan_.probes, tactics_);
            sieve_by_probes<IgnoreCase>(pattern_, probes, scan_.size, run);

            if (!confirm_all(run, probes.count == length_)) return false;
            pass_to(run.at);
            wanted = std::min(2 * wanted, Sieving::max_wanted);
        }
        return true;
    }

    /// Passes what the grams rule out, and returns the starts to sieve before asking them again:
    /// one window, or twice the `last_span` if they skipped too little to pay. Returns 0 at `end`.
    HWY_INLINE std::size_t skip_by_grams(std::size_t end, std::size_t last_span) {
        constexpr std::size_t paying_windows = 32;
        const std::size_t from = start_;
        const std::size_t window = plan_.grams.window();
        pass_to(plan_.grams.skip(scan_.text, from, from + std::min(end - from, lookahead)));
        if (start_ == end) return 0;
        const bool paid = start_ - from >= paying_windows * window;
        return std::clamp(paid ? last_span / 2 : 2 * last_span, window, lookahead);
    }

    /// The starts that the sieve cannot take: those of a short text, and those near the end.
    HWY_INLINE bool open_to(std::size_t end) {
        while (start_ < end && start_ + known_ < scan_.size) {
            const std::size_t base = start_;
            const std::size_t count = std::min(scan_.size - base, block_bytes);
            Bits starts = openings<IgnoreCase, 2>(plan_, scan_.text + base, count);
            for (; starts != 0; starts = bits_from(starts, base, start_)) {
                if (!confirm(base + first_bit(starts))) return false;
            }
            pass_to(base + count);
        }
        return true;
    }

    /// This and the functions that it calls return whether to go on. Where the probes have
    /// `covered` the pattern, every candidate is a match.
    HWY_INLINE bool confirm_all(const Sieving& run, bool covered) {
        const std::uint8_t* const text = run.text;
        const Bits beyond_match = bits_from(~Bits{0}, 0, length_ - kept_);
        for (const auto [base, all] : std::span(run.found, run.count)) {
            for (Bits starts = bits_from(all, base, start_); starts != 0;) {
                const std::size_t i = first_bit(starts);
                // A pattern within one block is compared whole, which waits on no earlier result.
                if (covered || (length_ <= block_bytes &&
                                differences<IgnoreCase>(text + base + i, pattern_, length_) == 0)) {
                    if (!accept(base + i)) return false;
                    starts &= beyond_match << i;
                } else {
                    if (!confirm(base + i)) return false;
                    starts = bits_from(starts, base, start_);
                }
            }
        }
        return true;
    }

    HWY_INLINE bool confirm(std::size_t start) {
        const std::size_t known = start == start_ ? known_ : 0;
        const std::size_t room = std::min(length_, scan_.size - start);
        const std::size_t depth = mismatch<IgnoreCase>(scan_.text + start, pattern_, known, room);
        if (depth == length_) return accept(start);
        if (depth < room) return reject(start, depth, depth - known);
        // The text ends within this candidate, which so gives the final state.
        start_ = start;
        known_ = depth;
        return false;
    }

    HWY_INLINE bool accept(std::size_t start) {
        batch_.push(start + length_, static_cast<State>(length_));
        start_ = start + length_ - kept_;
        known_ = kept_;
        return !batch_.full();
    }

    HWY_INLINE bool reject(std::size_t start, std::size_t depth, std::size_t compared) {
        start_ = start + 1;
        known_ = 0;
        if (depth >= min_shift_depth) {
            known_ = plan_.table.next(static_cast<State>(depth), scan_.text[start + depth]);
            start_ += depth - known_;
        }
        settle_account(start_);
        std::size_t cost = candidate_cost + compared / bytes_compared_per_cycle;
        tactics_.misses += miss_weight;
        // The candidates that are left passed poorer probes, so after learning the search begins
        // anew.
        const bool learned =
            tactics_.misses > miss_limit && learn_probe(plan_.probes, depth, tactics_);
        if (learned) cost += candidate_cost;
        return charge(tactics_, cost, plan_.table) && !learned;
    }

    /// Notes that no match starts before `start`.
    HWY_INLINE void pass_to(std::size_t start) {
        if (start <= start_) return;
        start_ = start;
        known_ = 0;
    }

    HWY_INLINE void settle_account(std::size_t start) {
        credit(tactics_, start - credited_);
        credited_ = start;
    }

    const Plan& plan_;
    Scan& scan_;
    Tactics& tactics_;
    Batch& batch_;
    const std::uint8_t* const pattern_;
    const std::size_t length_;
    const std::size_t kept_;  ///< The bytes of one match that may begin the next.
    std::size_t known_;       ///< The bytes known to match from start_.
    std::size_t start_;       ///< No match that is still to be reported starts before this.
    std::size_t credited_;
};

}  // namespace kmpdfa::detail::HWY_NAMESPACE
