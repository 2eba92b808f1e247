// Joins the builder's table to the scanner's plan.
#include <kmpdfa/automaton.hpp>

#include <string>
#include <utility>

#include "builder/class_patterns/case_folding.hpp"
#include "builder/pattern_list.hpp"
#include "variant.hpp"

namespace kmpdfa {

using detail::table_of;

Automaton detail::compile_list(PatternList patterns, const Options& options) {
    if (options.unicode_case) patterns = with_unicode_case(patterns);
    auto compiled = std::make_shared<const Compiled>(std::move(patterns), options);
    const Criteria criteria = compiled->with_layout({1, options.whole_words});
    return automaton_of(std::move(compiled), criteria);
}

Options detail::options_of(const Automaton& automaton) noexcept {
    return compiled_of(machine_of(automaton)).options;
}

const detail::Table& detail::table_of(const Automaton& automaton) noexcept {
    return compiled_of(machine_of(automaton)).table;
}

Automaton compile(Bytes pattern, const Options& options) {
    detail::check_pattern(pattern);
    const auto length = static_cast<std::uint32_t>(pattern.size());
    return detail::compile_list({std::string(pattern.view()), {0, length}}, options);
}

void Automaton::prepare(Overlap overlap) const {
    if (detail::engine_rule(*machine_, criteria_, overlap)) return;
    detail::compiled_of(*machine_).rule_tables.prepare(overlap);
}

std::vector<std::size_t> Automaton::patterns_at(State state) const {
    std::vector<std::size_t> patterns;
    if (!is_match(state)) return patterns;
    for (std::uint32_t report = reports().first_report(state); report != detail::no_pattern;
         report = reports().next_report(report)) {
        patterns.push_back(reports().pattern_of(report));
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

Pattern Automaton::class_pattern(std::size_t index) const {
    return table_of(*this).class_pattern(index);
}

bool Automaton::is_literal() const noexcept {
    return !table_of(*this).has_class_patterns();
}

std::size_t Automaton::max_length() const noexcept {
    return table_of(*this).longest;
}

bool Automaton::ignore_case() const noexcept {
    return table_of(*this).ignore_case;
}

Layout Automaton::layout() const noexcept {
    const detail::Compiled& compiled = detail::compiled_of(*machine_);
    return compiled.options.layout == Layout::packed ? Layout::packed : compiled.table.layout;
}

std::size_t Automaton::table_bytes() const noexcept {
    return static_cast<std::size_t>(table_of(*this).bytes());
}

std::string_view Automaton::instruction_set() const noexcept {
    return detail::compiled_of(*machine_).instruction_set;
}

}  // namespace kmpdfa
