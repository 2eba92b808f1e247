// Joins the builder's table to the scanner's plan.
#include <kmpdfa/automaton.hpp>

#include <utility>

#include "build/pattern_list.hpp"
#include "build/table_storage.hpp"
#include "scan/plan.hpp"

namespace kmpdfa {

using detail::table_of;

namespace {

struct Compiled {
    Compiled(detail::PatternList patterns, const Options& options)
        : storage(std::move(patterns), options), plan(storage.table(), options.strategy) {}

    detail::TableStorage storage;
    detail::Plan plan;
};

}  // namespace

Automaton detail::compile_list(PatternList patterns, const Options& options) {
    auto compiled = std::make_shared<const Compiled>(std::move(patterns), options);
    const Machine* const machine = &compiled->plan;
    return Automaton({std::move(compiled), machine});
}

const detail::Table& detail::table_of(const Automaton& automaton) noexcept {
    return plan_of(machine_of(automaton)).table;
}

Automaton compile(Bytes pattern, const Options& options) {
    detail::check_pattern(pattern);
    const auto length = static_cast<std::uint32_t>(pattern.size());
    return detail::compile_list({std::string(pattern.view()), {0, length}}, options);
}

std::uint64_t Automaton::count(Bytes text, Overlap overlap) const noexcept {
    std::uint64_t count = 0;
    for ([[maybe_unused]] const Match match : find_all(text, overlap)) ++count;
    return count;
}

std::vector<std::size_t> Automaton::patterns_at(State state) const {
    std::vector<std::size_t> patterns;
    if (!is_match(state)) return patterns;
    for (std::uint32_t pattern = reports().pattern_at(state); pattern != detail::no_pattern;
         pattern = reports().next_pattern[pattern]) {
        patterns.push_back(pattern);
    }
    return patterns;
}

std::string_view Automaton::prefix(State state) const noexcept {
    return table_of(*this).prefix(state);
}

std::size_t Automaton::state_count() const noexcept {
    return table_of(*this).state_count;
}

std::string_view Automaton::pattern(std::size_t index) const noexcept {
    return table_of(*this).pattern(index);
}

std::size_t Automaton::max_length() const noexcept {
    return table_of(*this).longest;
}

bool Automaton::ignore_case() const noexcept {
    return table_of(*this).ignore_case;
}

Layout Automaton::layout() const noexcept {
    return table_of(*this).layout;
}

std::size_t Automaton::table_bytes() const noexcept {
    return static_cast<std::size_t>(table_of(*this).bytes());
}

std::string_view Automaton::instruction_set() const noexcept {
    return detail::plan_of(*machine_).instruction_set;
}

}  // namespace kmpdfa
