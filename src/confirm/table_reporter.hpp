// From what a filter and comparing have found, to the hits and states of a table's plain walk.
//
// An engine owes its caller one hit at each offset where patterns end, with a state that reports
// them, and the walk's own state wherever the search may go on. For a literal that comparing found,
// the state whose prefix it is will report the same patterns. Any other state is found by walking,
// from as late a start as Lookback allows. That walk never goes back, so it takes at most one step
// for each byte of the text.
#pragma once

#include <cstddef>
#include <utility>

#include "builder/table.hpp"
#include "confirm/lookback.hpp"
#include "scan/batch.hpp"

namespace kmpdfa::detail {

class TableReporter {
public:
    /// Goes on from `scan`, whose state must not reach back past the start of its text.
    TableReporter(const Table& table, const Lookback& lookback, const Scan& scan,
                  Batch& batch) noexcept
        : table_(table),
          lookback_(lookback),
          text_(scan.text),
          restarts_(scan.overlap == Overlap::no),
          needs_exact_hits_(scan.more_follows),
          batch_(batch),
          floor_(scan.state == 0 ? scan.at : scan.at - table.depth(scan.state)),
          reported_(scan.at),
          walked_(scan.at),
          state_(scan.state) {}

    /// Takes a literal of `length` bytes that ends at `end`, and is the prefix of `state`. If
    /// `state` is 0, it asks the table whether anything ends there. Calls come in the order of
    /// their ends, and at one end the longest first. Returns false once the batch is full.
    bool report(std::size_t end, std::size_t length, State state) noexcept {
        if (end <= reported_) return true;
        if (state == 0) {
            state = walk_to(end);
        } else if (end - length < floor_) {
            return true;
        } else if (!restarts_ && (needs_exact_hits_ || batch_.room() == 1)) {
            state = lookback_.is_inside_another(state) ? walk_to(end) : jump_to(end, state);
        }
        if (!table_.accepts(state)) return true;
        batch_.push(end, state);
        reported_ = end;
        if (restarts_) jump_to(floor_ = end, 0);
        return !batch_.full();
    }

    /// Leaves `scan` at `end`, up to which all is reported, or at the last hit of a full batch.
    void finish(std::size_t end, Scan& scan) noexcept {
        scan.at = batch_.full() ? reported_ : end;
        scan.state = scan.at == scan.size && !scan.more_follows ? 0 : walk_to(scan.at);
    }

    /// The steps that were walked since this was last asked.
    std::size_t take_steps() noexcept { return std::exchange(steps_, 0); }

private:
    State jump_to(std::size_t end, State state) noexcept {
        walked_ = end;
        return state_ = state;
    }

    State walk_to(std::size_t end) noexcept;

    const Table& table_;
    const Lookback& lookback_;
    const std::uint8_t* text_;
    bool restarts_;
    bool needs_exact_hits_;
    Batch& batch_;
    std::size_t floor_;     ///< No occurrence counts that begins before this offset.
    std::size_t reported_;  ///< Nor does one that ends by this offset.
    std::size_t walked_;    ///< The last offset at which the walk's state is known...
    State state_;           ///< ...and that state.
    std::size_t steps_ = 0;
};

}  // namespace kmpdfa::detail
