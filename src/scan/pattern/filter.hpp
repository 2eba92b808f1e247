// The search for a lone pattern: sieve for candidates, and confirm each by comparing.
//
// The filter counts in *starts*, the offsets at which a match may begin, and the table counts in
// states. Each can be turned into the other: a walk that is in state j at offset i knows that no
// match starts before i - j, and that j bytes match from there.

namespace kmpdfa::detail::HWY_NAMESPACE {

template <bool IgnoreCase>
class PatternFilter {
public:
    /// The bytes that scan.state stands for must lie in scan.text, and not in an earlier chunk.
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
        const std::size_t end = scan_.more_follows ? scan_.size : whole_end();
        const bool finished = accept_repeats() &&
                              (whole_end() < block_bytes || sieve_to(whole_end())) &&
                              confirm_last_starts_to(end);
        if (finished && start_ + known_ < scan_.size) pass_to(scan_.size);

        credit_up_to(start_);
        scan_.at = start_ + known_;
        const bool accepting = scan_.overlap == Overlap::yes && batch_.ends_at(scan_.at);
        scan_.state = static_cast<State>(accepting ? length_ : known_);
    }

private:
    // These three are estimates in cycles and bytes, which the benchmark's `hostile` workloads
    // test.

    // A false candidate costs mispredicted branches, a comparison and a table step, and each of
    // those waits for the one before.
    static constexpr std::size_t candidate_cost = 96;

    // Comparing runs at about this many bytes a cycle, on the narrowest vectors.
    static constexpr std::size_t bytes_compared_per_cycle = 8;

    // From this depth, the table's shift saves more candidates than its step costs.
    static constexpr std::size_t min_shift_depth = 8;

    /// The starts before this one have room for a whole match.
    HWY_INLINE std::size_t whole_end() const {
        return scan_.size - std::min(scan_.size, length_ - 1);
    }

    /// If a match begins here, another follows for each period by which the text repeats itself.
    HWY_INLINE bool accept_repeats() {
        const std::uint8_t* const text = scan_.text + start_;
        if (start_ >= whole_end() ||
            mismatch<IgnoreCase>(text, pattern_, known_, length_) < length_) {
            return true;
        }
        const std::size_t period = length_ - kept_;
        const std::size_t room =
            std::min(scan_.size - start_ - length_, (batch_.room() - 1) * period);
        const std::size_t same = mismatch<false>(text + length_, text + kept_, 0, room);
        for (std::size_t passed = 0; passed <= same; passed += period) {
            if (!accept(start_)) return false;
        }
        return true;
    }

    HWY_INLINE bool sieve_to(std::size_t end) {
        const std::size_t origin = start_;
        Sieving run;
        run.text = scan_.text;
        while (start_ < end) {
            if (!batch_.empty() && start_ - origin >= lookahead) return false;
            const std::size_t sieved_bytes = grams_pay() ? skip_by_grams(end) : lookahead;
            if (start_ == end) break;

            run.begin_run(start_, std::min(end - start_, sieved_bytes), batch_.room());
            sieve_by_probes<IgnoreCase>(plan_.probes, scan_.size, tactics_, run);

            if (!confirm_all(run, tactics_.probes.count == length_)) return false;
            pass_to(run.at);
            credit_up_to(start_);
        }
        return true;
    }

    /// Whether skipping by grams is quicker than sieving.
    HWY_INLINE bool grams_pay() const {
        // Testing a gram takes as long as one rough probe does over this many bytes.
        constexpr std::size_t gram_cost = 150;
        return plan_.grams.window() * std::max<std::size_t>(tactics_.probes.rough, 2) >= gram_cost;
    }

    /// Passes what the grams rule out, and returns the starts to sieve before asking them again:
    /// one window, or twice as many as last time if they skipped too little to pay.
    HWY_INLINE std::size_t skip_by_grams(std::size_t end) {
        constexpr std::size_t paying_windows = 16;
        const std::size_t from = start_;
        const std::size_t window = plan_.grams.window();
        pass_to(plan_.grams.skip(scan_.text, from, from + std::min(end - from, lookahead)));
        const bool paid = start_ - from >= paying_windows * window;
        return sieved_ = std::clamp(paid ? sieved_ / 2 : 2 * sieved_, window, lookahead);
    }

    /// The starts that the sieve cannot take: those of a short text, and those near the end.
    HWY_INLINE bool confirm_last_starts_to(std::size_t end) {
        while (start_ < end && start_ + known_ < scan_.size) {
            const std::size_t base = start_;
            const std::size_t count = std::min(scan_.size - base, block_bytes);
            Bits starts = possible_starts<IgnoreCase, 2>(plan_, scan_.text + base, count);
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
        for (const auto [base, all] : run.blocks()) {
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
        // The text ends within this candidate, so the candidate gives the final state.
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
            if (!plan_.grams.empty()) {
                pass_to(plan_.grams.skip_breaks(scan_.text, start_,
                                                std::min(whole_end(), start_ + lookahead)));
            }
        }
        credit_up_to(start_);
        std::size_t cost = candidate_cost + compared / bytes_compared_per_cycle;
        tactics_.misses += miss_weight;
        // If a probe is learned, the search sieves again, since the remaining candidates were
        // chosen without it.
        const bool learned = tactics_.misses > miss_limit &&
                             learn_probe(depth, pattern_[depth], IgnoreCase, tactics_);
        if (learned) cost += candidate_cost;
        return charge(tactics_, cost, plan_.table) && !learned;
    }

    /// Notes that no match starts before `start`.
    HWY_INLINE void pass_to(std::size_t start) {
        if (start <= start_) return;
        start_ = start;
        known_ = 0;
    }

    HWY_INLINE void credit_up_to(std::size_t start) {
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
    std::size_t sieved_ = 0;  ///< The starts that the grams last left to the sieve.
};

}  // namespace kmpdfa::detail::HWY_NAMESPACE
