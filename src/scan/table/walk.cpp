#include "scan/table/walk.hpp"

#include <algorithm>

namespace kmpdfa::detail {
namespace {

template <class Step, class Done>
void walk_by(Step step, State first_accepting, Scan& scan, std::size_t end, Batch& batch,
             Done done) noexcept {
    const std::uint8_t* const text = scan.text;
    std::size_t at = scan.at;
    std::size_t state = scan.state;
    while (at < end) {
        state = step(state, text[at++]);
        if (state >= first_accepting) [[unlikely]] {
            batch.push(at, static_cast<State>(state));
            if (scan.overlap == Overlap::no) state = 0;
            if (batch.full()) break;
        }
        if (done(state, at)) break;
    }
    scan.at = at;
    scan.state = static_cast<State>(state);
}

template <class Done>
void walk_until(const Table& table, Scan& scan, std::size_t end, Batch& batch, Done done) noexcept {
    table.with_step(
        [&](auto step) { walk_by(step, table.first_accepting, scan, end, batch, done); });
}

}  // namespace

void walk(const Table& table, Scan& scan, std::size_t end, Batch& batch) noexcept {
    walk_until(table, scan, end, batch, [](std::size_t, std::size_t) { return false; });
}

void walk_past_earlier_chunks(const Table& table, Scan& scan, Batch& batch) noexcept {
    const auto is_done = [&](std::size_t state, std::size_t at) {
        return table.lies_within(static_cast<State>(state), at);
    };
    if (!is_done(scan.state, scan.at)) walk_until(table, scan, scan.size, batch, is_done);
}

}  // namespace kmpdfa::detail
