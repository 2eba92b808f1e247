// The search for a small set: in state 0, skip to the next start that the nibbles allow, and walk
// the table from there until it is back in state 0. The table reports every match, so their order
// needs no care here.

namespace kmpdfa::detail::HWY_NAMESPACE {

/// Passes a start if some bucket allows each of the `Width` bytes from it.
template <std::size_t Width>
class NibbleTest {
public:
    HWY_INLINE explicit NibbleTest(const Nibbles& nibbles) {
        for (std::size_t i = 0; i < Width; ++i) {
            low_[i] = hn::LoadDup128(Tag{}, nibbles.low[i]);
            high_[i] = hn::LoadDup128(Tag{}, nibbles.high[i]);
        }
    }

    HWY_INLINE Mask operator()(const std::uint8_t* text) const {
        Vector buckets = hn::Set(Tag{}, 0xFF);
#pragma GCC unroll 4
        for (std::size_t i = 0; i < Width; ++i) {
            const Vector bytes = hn::LoadU(Tag{}, text + i);
            const Vector low = hn::TableLookupBytes(low_[i], hn::And(bytes, hn::Set(Tag{}, 0x0F)));
            const Vector high = hn::TableLookupBytes(high_[i], hn::ShiftRight<4>(bytes));
            buckets = hn::And(buckets, hn::And(low, high));
        }
        return hn::Ne(buckets, hn::Zero(Tag{}));
    }

private:
    Vector low_[Width];
    Vector high_[Width];
};

template <std::size_t Width = Nibbles::max_width>
HWY_NOINLINE void sieve_by_nibbles(const Nibbles& nibbles, Sieving& run) {
    if constexpr (Width > 1) {
        if (nibbles.width < Width) return sieve_by_nibbles<Width - 1>(nibbles, run);
    }
    sieve(Tag{}, NibbleTest<Width>(nibbles), 0, run);
}

class SetFilter {
public:
    SetFilter(const Plan& plan, Scan& scan, Tactics& tactics, Batch& batch)
        : plan_(plan), scan_(scan), tactics_(tactics), batch_(batch) {}

    /// Goes on until the text ends, the batch is full or has waited long, or the table's turn
    /// comes.
    void run() {
        const std::size_t end = scan_.size - std::min(scan_.size, plan_.nibbles.width - 1);
        const std::size_t origin = scan_.at;
        if (end >= block_bytes) {
            if (scan_.state != 0 && !follow()) return;
            Sieving run;
            while (scan_.at < end) {
                if (!batch_.empty() && scan_.at - origin >= lookahead) return;
                if (!sieve_and_follow(end, run)) return;
            }
        }
        walk(plan_.table, scan_, scan_.size, batch_);
    }

private:
    // A mispredicted branch into the walk, and one out of it.
    static constexpr std::size_t candidate_cost = 32;

    // A lone walk waits this many cycles for each cell.
    static constexpr std::size_t step_cost = 6;

    bool sieve_and_follow(std::size_t end, Sieving& run) {
        run.text = scan_.text;
        run.at = scan_.at;
        run.end = scan_.at + std::min(end - scan_.at, lookahead);
        run.wanted = std::min(Sieving::max_wanted, batch_.room());
        sieve_by_nibbles(plan_.nibbles, run);

        for (std::size_t i = 0; i < run.count; ++i) {
            auto [base, starts] = run.found[i];
            while ((starts = bits_from(starts, base, scan_.at)) != 0) {
                skip_to(base + first_bit(starts));
                if (!follow()) return false;
            }
        }
        skip_to(std::max(run.at, scan_.at));
        return true;
    }

    void skip_to(std::size_t start) {
        credit(tactics_, start - scan_.at);
        scan_.at = start;
    }

    /// Walks back to state 0, paying as it goes. Returns whether to go on.
    bool follow() {
        do {
            const std::size_t from = scan_.at;
            walk_to_rest(plan_.table, scan_, from + std::min(scan_.size - from, block_bytes),
                         batch_);
            const std::size_t cost = candidate_cost + step_cost * (scan_.at - from);
            if (!charge(tactics_, cost, plan_.table) || batch_.full()) return false;
        } while (scan_.state != 0 && scan_.at < scan_.size);
        return true;
    }

    const Plan& plan_;
    Scan& scan_;
    Tactics& tactics_;
    Batch& batch_;
};

inline void set_filter(const Plan& plan, Scan& scan, Tactics& tactics, Batch& batch) noexcept {
    SetFilter(plan, scan, tactics, batch).run();
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
