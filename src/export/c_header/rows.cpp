// Imagine an LF in front of the text. Then a pattern begins a line exactly where it follows an LF.
// So the automaton for lines is the usual one for the patterns with LF put before each, started in
// the state that LF leads to. State 0 of that table means that no pattern can begin this line. The
// header numbers the states anew, and its own state 0 is the start.
//
// To report only the longest pattern of a line, a state also remembers the best one so far. With
// "+CREG:" and "+CREG: 0", the line "+CREG: 2" goes through these:
//
//     read        best so far   bytes past it   reported
//     "+CREG:"    "+CREG:"      0               no, as the longer one may still come
//     "+CREG: "   "+CREG:"      1               no
//     "+CREG: 2"  "+CREG:"      2               yes
#include "export/c_header/rows.hpp"

#include <algorithm>
#include <numeric>
#include <string>
#include <unordered_map>

#include "builder/table.hpp"

namespace kmpdfa::detail::c_header {
namespace {

constexpr std::uint8_t line_feed = '\n';

[[noreturn]] void refuse_states() {
    throw Error(ErrorCode::table_too_large,
                "a header that is packed, or that matches at a line's start, has at most " +
                    std::to_string(Rows::max_states) + " states; use fewer or shorter patterns");
}

/// The same patterns in the classes layout, each after LF if they must begin a line.
Automaton with_classes(const Automaton& automaton) {
    if (automaton.is_literal() && automaton.state_count() > Rows::max_states) refuse_states();
    PatternList patterns;
    for (std::size_t index = 0; index < automaton.pattern_count(); ++index) {
        Pattern pattern(is_for_lines(automaton) ? "\n" : "");
        patterns.add(pattern.add(automaton.class_pattern(index)));
    }
    constexpr auto most_bytes = table_bytes_for(Layout::classes, Rows::max_states, byte_values);
    try {
        return compile_list(std::move(patterns), {.ignore_case = automaton.ignore_case(),
                                                  .layout = Layout::classes,
                                                  .strategy = Strategy::walk,
                                                  .max_table_bytes = most_bytes});
    } catch (const Error& error) {
        if (error.code() == ErrorCode::table_too_large) refuse_states();
        throw;
    }
}

void refuse_patterns_of_several_lines(const Automaton& automaton) {
    const auto goes_past_a_line = [](const std::string& bytes) {
        return bytes.find('\n') != std::string::npos;
    };
    for (std::size_t index = 0; index < automaton.pattern_count(); ++index) {
        auto positions = automaton.class_pattern(index).positions();
        for (std::string& last : positions.back()) last.pop_back();
        for (const std::vector<std::string>& allowed : positions) {
            if (!std::ranges::all_of(allowed, goes_past_a_line)) continue;
            throw Error(ErrorCode::invalid_argument,
                        "the pattern at index " + std::to_string(index) +
                            " has LF before its end, so it cannot be the longest that begins a "
                            "line; leave out what belongs to another line");
        }
    }
}

/// One state of the header.
struct Position {
    State state = 0;  ///< In the library's table.
    std::uint32_t pattern = no_pattern;
    std::uint32_t past = 0;
    bool reports = false;

    friend bool operator==(const Position&, const Position&) = default;

    struct Hash {
        std::size_t operator()(const Position& position) const noexcept {
            constexpr std::size_t odd = 0x9E3779B1;
            return (position.pattern * odd + position.past) * odd + position.state;
        }
    };
};

/// The steps between positions, under either rule.
class Stepper {
public:
    Stepper(const Table& table, bool for_lines, Overlap overlap)
        : table_(table), start_(for_lines ? table.next(0, line_feed) : 0), overlap_(overlap) {
        if (overlap != Overlap::longest) return;
        for (State state = 0; state < table.state_count; ++state) {
            can_grow_.push_back(goes_on_within_line(state));
        }
    }

    Position start() const noexcept { return {start_}; }

    Position next(const Position& from, std::uint8_t byte) const noexcept {
        Position to{table_.next(from.state, byte)};
        if (table_.accepts(to.state)) {
            to.pattern = table_.pattern_at(to.state);
        } else if (from.pattern != no_pattern && !from.reports) {
            to.pattern = from.pattern;
            to.past = from.past + 1;
        }
        if (overlap_ == Overlap::longest) {
            if (byte != line_feed && can_grow_[to.state]) return to;
            to.state = byte == line_feed ? start_ : 0;
        }
        to.reports = to.pattern != no_pattern;
        return to;
    }

private:
    bool goes_on_within_line(State state) const noexcept {
        for (std::size_t byte = 0; byte < byte_values; ++byte) {
            const State next = table_.next(state, static_cast<std::uint8_t>(byte));
            if (byte == line_feed ? table_.accepts(next) : next != 0) return true;
        }
        return false;
    }

    const Table& table_;
    State start_;
    Overlap overlap_;
    std::vector<bool> can_grow_;  ///< By state: whether a longer pattern may still begin the line.
};

/// Visits every position that can be reached from the start, numbers each as it is met, and fills
/// its row. Returns the positions in that order.
std::vector<Position> explore(const Stepper& stepper, Rows& rows) {
    std::vector<std::uint8_t> byte_of(rows.column_count);
    for (std::size_t byte = 0; byte < byte_values; ++byte) {
        byte_of[rows.class_of[byte]] = static_cast<std::uint8_t>(byte);
    }
    std::vector<Position> met{stepper.start()};
    std::unordered_map<Position, std::size_t, Position::Hash> numbers{{met[0], 0}};
    for (std::size_t state = 0; state < met.size(); ++state) {
        for (const std::uint8_t byte : byte_of) {
            const auto [entry, is_new] =
                numbers.try_emplace(stepper.next(met[state], byte), met.size());
            if (is_new) met.push_back(entry->first);
            rows.cells.push_back(static_cast<Rows::Cell>(entry->second));
        }
        if (met.size() > Rows::max_states) refuse_states();
    }
    return met;
}

void put_accepting_last(const std::vector<Position>& positions, Rows& rows) {
    std::vector<std::size_t> order(positions.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::stable_partition(order, [&](std::size_t old) { return !positions[old].reports; });
    std::vector<Rows::Cell> renumbered(order.size());
    for (std::size_t state = 0; state < order.size(); ++state) {
        renumbered[order[state]] = static_cast<Rows::Cell>(state);
    }
    std::vector<Rows::Cell> cells;
    for (const std::size_t old : order) {
        for (const Rows::Cell cell : rows.row(old)) cells.push_back(renumbered[cell]);
        if (!positions[old].reports) continue;
        rows.ending.push_back(positions[old].pattern);
        rows.past.push_back(positions[old].past);
    }
    rows.cells = std::move(cells);
    rows.first_accepting = static_cast<State>(order.size() - rows.ending.size());
}

}  // namespace

bool is_for_lines(const Automaton& automaton) noexcept {
    return criteria_of(automaton).has(Criteria::line_start);
}

Rows rows_of(const Automaton& automaton, Overlap overlap) {
    const Automaton source = with_classes(automaton);
    if (overlap == Overlap::longest) refuse_patterns_of_several_lines(automaton);
    const Table& table = table_of(source);
    Rows rows;
    std::copy_n(&table.class_of[0], byte_values, rows.class_of.begin());
    rows.column_count = table.column_count;
    put_accepting_last(explore(Stepper(table, is_for_lines(automaton), overlap), rows), rows);
    return rows;
}

}  // namespace kmpdfa::detail::c_header
