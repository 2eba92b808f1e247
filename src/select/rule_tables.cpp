#include "select/rule_tables.hpp"

#include <algorithm>

namespace kmpdfa::detail {
namespace {

// Up to this many states, the tables are built with the automaton. The limit comes from their cost,
// which is then a few hundred KiB and under a millisecond.
constexpr std::size_t max_eager_states = 16384;

/// Matches that wait do not overlap, and all but the first lie within a longest pattern of the end.
std::size_t most_waiting(const Table& table) {
    return table.longest / table.shortest + 3;
}

}  // namespace

RuleTables::RuleTables(const Table& table)
    : table_(table), spare_room_(SpareRoom::make_for(most_waiting(table))) {
    // A buffer search asks for the lowest patterns only at a long chain of reports.
    if (table.state_count > max_eager_states) return;
    prepare(has_long_chain() ? Overlap::first : Overlap::longest);
}

void RuleTables::prepare(Overlap rule) const {
    if (rule == Overlap::first && table_.is_set() && table_.has_states()) lowest_patterns();
    if (has_long_chain()) choice(table_.first_accepting);
    // The loan ends at once, and the room is then kept.
    if (rule > Overlap::no && spare_room_ != nullptr) spare_room_->borrow();
}

bool RuleTables::nests() const noexcept {
    // If one does, the inner one ends either in a state that has an edge onward, or in a state that
    // is deeper than the inner pattern is long.
    return table_.shortest != table_.longest && nests_.get([&] {
        for (State state = table_.first_accepting; state < table_.state_count; ++state) {
            if (table_.has_edge(state)) return true;
            for (std::uint32_t report = table_.first_report(state); report != no_pattern;
                 report = table_.next_report(report)) {
                if (table_.length(table_.pattern_of(report)) != table_.depth(state)) return true;
            }
        }
        return false;
    });
}

std::uint32_t RuleTables::completed_pattern(State state) const noexcept {
    if (!table_.accepts(state)) return no_pattern;
    const std::uint32_t pattern = table_.pattern_at(state);
    return table_.length(pattern) == table_.depth(state) ? pattern : no_pattern;
}

bool RuleTables::can_complete(State state, std::uint32_t rival) const {
    if (rival == no_pattern) return !table_.accepts(state) || table_.has_edge(state);
    return rival != 0 && lowest_patterns()[state] < rival;
}

std::atomic<std::uint64_t>& RuleTables::choice(State state) const {
    const auto make = [&] {
        const std::size_t accepting = table_.state_count - table_.first_accepting;
        return std::make_unique<std::atomic<std::uint64_t>[]>(accepting);
    };
    return choices_.get(make)[state - table_.first_accepting];
}

/// By state: the lowest index of its own patterns that more text can complete.
const std::uint32_t* RuleTables::lowest_patterns() const {
    return lowest_patterns_.get([&] {
        auto lowest = std::make_unique<std::uint32_t[]>(table_.state_count);
        for (std::size_t depth = table_.longest + std::size_t{1}; depth-- > 0;) {
            table_.levels.for_each_state_at(depth, [&](State state) {
                lowest[state] = no_pattern;
                table_.for_each_edge(state, [&](std::uint8_t /*byte*/, State child) {
                    lowest[state] =
                        std::min({lowest[state], lowest[child], completed_pattern(child)});
                });
            });
        }
        return lowest;
    });
}

bool RuleTables::has_long_chain() const noexcept {
    return table_.pattern_count > max_tried_reports && has_long_chain_.get([&] {
        for (State state = table_.first_accepting; state < table_.state_count; ++state) {
            std::uint32_t report = table_.first_report(state);
            for (std::size_t tried = 0; report != no_pattern; report = table_.next_report(report)) {
                if (++tried > max_tried_reports) return true;
            }
        }
        return false;
    });
}

}  // namespace kmpdfa::detail
