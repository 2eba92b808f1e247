#include "scan/follow.hpp"

#include "scan/account.hpp"

namespace kmpdfa::detail {
namespace {

/// What the account is charged, in quarters of what lanes spend on a byte of the same table.
struct Costs {
    std::size_t suspect;  ///< Listing a start and testing it again, without a branch.
    std::size_t jump;     ///< A mispredicted branch out of the walk, and one into it.
    std::size_t step;     ///< A lone walk's wait for a cell.
};

/// Links make lanes branch too, and so several times slower than rows do.
Costs costs_of(const Table& table) noexcept {
    return table.trie != nullptr ? Costs{1, 28, 6} : Costs{12, 128, 24};
}

template <class Step>
class Follower {
public:
    Follower(Step step, const Table& table, const Scan& scan, std::size_t window, Batch& batch)
        : step_(step),
          levels_(table.levels.by_depth.data()),
          first_accepting_(table.first_accepting),
          text_(scan.text),
          restarts_(scan.overlap == Overlap::no),
          // A skipped start's prefix is shorter than the window, so a longer match outlasts it.
          unsure_depth_(scan.more_follows && !restarts_ && window > table.shortest ? window - 1
                                                                                   : 0),
          batch_(batch),
          at_(scan.at),
          state_(scan.state),
          sure_at_(at_),
          sure_state_(state_) {}

    std::size_t run(const Sifted& sifted, const Costs& costs, Scan& scan) {
        if (pass_candidates(sifted.blocks)) pass_to(sifted.end);
        make_sure();
        scan.at = at_;
        scan.state = state_;
        return (costs.suspect * sifted.suspects + costs.jump * jumps_ + costs.step * steps_) / 4;
    }

private:
    bool pass_candidates(std::span<const Candidates> blocks) {
        for (auto [base, starts] : blocks) {
            for (; starts != 0; starts &= starts - 1) {
                if (!pass_to(base + first_bit(starts))) return false;
            }
        }
        return true;
    }

    /// From a candidate to the next, at `goal`. Returns false if the batch fills on the way.
    [[gnu::always_inline]] bool pass_to(std::size_t goal) {
        for (std::size_t depth = 1; at_ < goal; ++depth) {
            state_ = step_(state_, text_[at_++]);
            ++steps_;
            if (state_ >= first_accepting_) {
                make_sure();
                batch_.push(at_, state_);
                if (restarts_) state_ = 0;
                if (batch_.full()) return false;
            }
            if (is_shallower(depth)) {
                state_ = 0;
                at_ = goal;
                ++jumps_;
            }
        }
        return true;
    }

    bool is_shallower(std::size_t depth) const {
        return state_ <
               (state_ < first_accepting_ ? levels_[depth].plain : levels_[depth].accepting);
    }

    /// Walks again over as much as a skipped start's prefix can span.
    [[gnu::always_inline]] void make_sure() {
        if (unsure_depth_ == 0) return;
        if (is_shallower(unsure_depth_)) {
            if (at_ - sure_at_ > unsure_depth_) {
                sure_at_ = at_ - unsure_depth_;
                sure_state_ = 0;
            }
            steps_ += at_ - sure_at_;
            while (sure_at_ < at_) sure_state_ = step_(sure_state_, text_[sure_at_++]);
            state_ = sure_state_;
        }
        sure_at_ = at_;
        sure_state_ = state_;
    }

    const Step step_;
    const Level* const levels_;
    const State first_accepting_;
    const std::uint8_t* const text_;
    const bool restarts_;
    const std::size_t unsure_depth_;  ///< A shallower state may not be the plain walk's.
    Batch& batch_;
    std::size_t at_;
    State state_;
    std::size_t sure_at_;  ///< The latest offset where the plain walk's state is known...
    State sure_state_;     ///< ...and that state.
    std::size_t jumps_ = 0;
    std::size_t steps_ = 0;
};

}  // namespace

bool follow(const Table& table, const Sifted& sifted, Scan& scan, Tactics& tactics,
            Batch& batch) noexcept {
    const std::size_t origin = scan.at;
    const std::size_t cost = table.with_step([&](auto step) {
        Batch local = batch;  // its address never escapes, so it stays in registers
        Follower follower(step, table, scan, sifted.window, local);
        const std::size_t spent = follower.run(sifted, costs_of(table), scan);
        batch = local;
        return spent;
    });
    tactics.debt += static_cast<std::uint32_t>(cost);
    credit(tactics, scan.at - origin);
    return charge(tactics, 0, table);
}

}  // namespace kmpdfa::detail
