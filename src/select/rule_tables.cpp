#include "select/rule_tables.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include <kmpdfa/bytes.hpp>

#include "select/queue.hpp"

namespace kmpdfa::detail {
namespace {

// Up to this many states, the tables take a few hundred KiB and under a millisecond to build.
constexpr std::size_t max_eager_states = 16384;

/// Calls `use(byte, child)` for each step that carries the leading thread on.
template <class Use>
void for_each_edge(const Table& table, State state, Use use) {
    if (table.trie != nullptr) return table.trie->for_each_edge(state, use);
    const std::uint32_t deeper = table.depth(state) + 1;
    table.with_step([&](auto step) {
        for (std::size_t value = 0; value < byte_values; ++value) {
            const auto byte = static_cast<std::uint8_t>(value);
            const State child = step(state, byte);
            if (table.depth(child) == deeper) use(byte, child);
        }
    });
}

}  // namespace

RuleTables::RuleTables(const Table& table) : table_(table) {
    if (!table.is_set() || table.state_count > max_eager_states) return;
    if (has_long_chain()) {
        if (table.trie == nullptr) leads();
        choice(table.first_accepting);
    }
    if (2 * most_waiting() > Queue::own_capacity) return_room(borrow_room());
}

void RuleTables::prepare(Overlap rule) const {
    if (table_.trie == nullptr || rule == Overlap::first) leads();
    if (has_long_chain()) choice(table_.first_accepting);
    if (2 * most_waiting() > Queue::own_capacity) return_room(borrow_room());
}

bool RuleTables::nests() const noexcept {
    if (table_.shortest == table_.longest) return false;
    if (const Answer known = nests_.load(); known != Answer::unknown) return known == Answer::yes;

    // The inner one ends in a state that is deeper than it, or that leads further.
    bool found = false;
    for (State state = table_.first_accepting; state < table_.state_count && !found; ++state) {
        found = has_edge(state);
        for (std::uint32_t report = table_.first_report(state); report != no_pattern && !found;
             report = table_.next_report(report)) {
            found = table_.length(table_.pattern_of(report)) != table_.depth(state);
        }
    }
    nests_ = found ? Answer::yes : Answer::no;
    return found;
}

std::uint32_t RuleTables::leading_pattern(State state) const noexcept {
    if (!table_.accepts(state)) return no_pattern;
    const std::uint32_t pattern = table_.pattern_at(state);
    return table_.length(pattern) == table_.depth(state) ? pattern : no_pattern;
}

bool RuleTables::can_reach(State state, std::uint32_t rival) const {
    if (rival == no_pattern && !table_.accepts(state)) return true;
    if (rival == no_pattern && table_.trie != nullptr) return has_edge(state);
    return leads()[state].lowest < rival;
}

std::atomic<std::uint64_t>& RuleTables::choice(State state) const {
    const auto make = [&] {
        const std::size_t accepting = table_.state_count - table_.first_accepting;
        return std::make_unique<std::atomic<std::uint64_t>[]>(accepting);
    };
    return choices_.get(make)[state - table_.first_accepting];
}

std::unique_ptr<std::byte[]> RuleTables::borrow_room() const {
    std::unique_ptr<std::byte[]> spare(spare_room_.exchange(nullptr));
    if (spare != nullptr) return spare;
    return std::make_unique_for_overwrite<std::byte[]>(2 * most_waiting() * sizeof(Match));
}

void RuleTables::return_room(std::unique_ptr<std::byte[]> room) const noexcept {
    delete[] spare_room_.exchange(room.release());
}

const RuleTables::Lead* RuleTables::leads() const {
    return leads_.get([&] {
        auto made = std::make_unique<Lead[]>(table_.state_count);
        if (table_.has_classes()) {
            follow_rows(made.get());
        } else {
            follow_patterns(made.get());
        }
        return made;
    });
}

/// Each state is a prefix of a pattern, and its restart state is where that leads less one byte.
void RuleTables::follow_patterns(Lead* leads) const {
    table_.with_step([&](auto step) {
        for (std::uint32_t pattern = table_.pattern_count; pattern-- > 0;) {
            State state = 0;
            State restart = 0;
            for (const std::uint8_t byte : Bytes(table_.pattern(pattern))) {
                leads[state].lowest = pattern;
                if (state != 0) restart = step(restart, byte);
                state = step(state, byte);
                leads[state].restart = restart;
            }
        }
    });
}

/// The states of class patterns are found breadth first, and hand their patterns back up.
void RuleTables::follow_rows(Lead* leads) const {
    std::vector<State> order{0};
    std::vector<bool> is_found(table_.state_count);
    // NOLINTNEXTLINE(modernize-loop-convert): the loop appends the states still to come
    for (std::size_t i = 0; i < order.size(); ++i) {
        const State state = order[i];
        for_each_edge(table_, state, [&](std::uint8_t byte, State child) {
            if (is_found[child]) return;
            is_found[child] = true;
            order.push_back(child);
            if (state != 0) leads[child].restart = table_.next(leads[state].restart, byte);
        });
    }
    for (; !order.empty(); order.pop_back()) {
        std::uint32_t& lowest = leads[order.back()].lowest;
        for_each_edge(table_, order.back(), [&](std::uint8_t /*byte*/, State child) {
            lowest = std::min({lowest, leads[child].lowest, leading_pattern(child)});
        });
    }
}

bool RuleTables::has_edge(State state) const noexcept {
    bool found = false;
    for_each_edge(table_, state, [&](std::uint8_t /*byte*/, State /*child*/) { found = true; });
    return found;
}

bool RuleTables::has_long_chain() const noexcept {
    if (table_.pattern_count <= patience) return false;
    for (State state = table_.first_accepting; state < table_.state_count; ++state) {
        std::uint32_t report = table_.first_report(state);
        for (std::size_t tried = 0; report != no_pattern; report = table_.next_report(report)) {
            if (++tried > patience) return true;
        }
    }
    return false;
}

}  // namespace kmpdfa::detail
