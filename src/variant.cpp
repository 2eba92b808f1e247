// The automata that share another's table: with names, or with tests of where a match may stand.
#include "variant.hpp"

#include <string>
#include <utility>

#include <kmpdfa/automaton.hpp>

namespace kmpdfa {

using detail::Criteria;
using detail::Variant;

Variant Variant::of(const std::shared_ptr<const Machine>& machine) {
    if (const Variant* const variant = variant_of(*machine)) return *variant;
    Variant plain{*machine, std::static_pointer_cast<const Compiled>(machine), {}, {}};
    plain.engine = hand_on;
    plain.step = [](const Machine& own, State state, std::uint8_t byte) noexcept {
        return compiled_of(own).next(state, byte);
    };
    return plain;
}

std::size_t Variant::hand_on(const Machine& machine, Scan& scan, Scratch& scratch, Hit* hits,
                             std::size_t capacity) noexcept {
    return static_cast<const Variant&>(machine).compiled->advance(scan, scratch, hits, capacity);
}

Automaton Automaton::aligned(std::uint64_t alignment) const {
    if (alignment == 0 || alignment > max_alignment) {
        throw Error(ErrorCode::invalid_argument, "the alignment is " + std::to_string(alignment) +
                                                     ", and must be 1 to " +
                                                     std::to_string(max_alignment));
    }
    return {machine_, criteria_.aligned(static_cast<std::uint32_t>(alignment))};
}

Automaton Automaton::only_whole_words() const noexcept {
    return {machine_, criteria_.with(Criteria::words_bit)};
}

Automaton Automaton::at_word_edges(std::string_view extra) const {
    const Criteria criteria = criteria_.with(Criteria::word_edges);
    if (extra.empty()) return {machine_, criteria};
    Variant variant = Variant::of(machine_);
    const auto& so_far =
        variant.edge_words ? *variant.edge_words : detail::WordCharacters::of_word_edges();
    variant.edge_words = std::make_shared<const detail::WordCharacters>(so_far.with(extra));
    return {std::make_shared<const Variant>(std::move(variant)), criteria};
}

Automaton Automaton::at_line_start() const noexcept {
    return {machine_, criteria_.with(Criteria::line_start)};
}

Automaton Automaton::at_line_end() const noexcept {
    return {machine_, criteria_.with(Criteria::line_end)};
}

std::string_view detail::word_chars_of(const Automaton& automaton) noexcept {
    const Variant* const variant = variant_of(machine_of(automaton));
    return variant != nullptr && variant->edge_words ? variant->edge_words->added() : "";
}

detail::NameArrays detail::NameArrays::of(std::string bytes, std::vector<std::uint32_t> ends) {
    const auto kept = std::make_shared<const std::string>(std::move(bytes));
    return {*kept, Array(std::move(ends)), kept};
}

detail::NameArrays detail::names_of(const Automaton& automaton) noexcept {
    const Variant* const variant = variant_of(machine_of(automaton));
    return variant != nullptr ? variant->names : NameArrays();
}

Automaton detail::with_names(const Automaton& automaton, NameArrays names) {
    Variant variant = Variant::of(shared_machine_of(automaton));
    variant.names = std::move(names);
    return automaton_of(std::make_shared<const Variant>(std::move(variant)),
                        criteria_of(automaton));
}

Automaton detail::compile_again(const Automaton& automaton, const Options& options) {
    Options changed = options_of(automaton);
    changed.layout = options.layout;
    changed.strategy = options.strategy;
    changed.max_table_bytes = options.max_table_bytes;
    const auto compiled =
        std::make_shared<const Compiled>(table_of(automaton).pattern_list(), changed);
    const Criteria criteria = compiled->with_layout(criteria_of(automaton));
    const Variant* const old = variant_of(machine_of(automaton));
    if (old == nullptr) return automaton_of(compiled, criteria);
    Variant variant = Variant::of(compiled);
    variant.names = old->names;
    variant.edge_words = old->edge_words;
    return automaton_of(std::make_shared<const Variant>(std::move(variant)), criteria);
}

Automaton Automaton::with_names(detail::Names names) const {
    if (names.ends.size() != pattern_count()) {
        throw Error(ErrorCode::invalid_argument,
                    "the number of names is " + std::to_string(names.ends.size()) +
                        ", and must be that of the patterns, " + std::to_string(pattern_count()));
    }
    if (names.bytes.size() >= UINT32_MAX) {
        throw Error(ErrorCode::invalid_argument, "the names must take less than 4 GiB in all");
    }
    std::vector<std::uint32_t> ends(names.ends.begin(), names.ends.end());
    return detail::with_names(*this,
                              detail::NameArrays::of(std::move(names.bytes), std::move(ends)));
}

std::string_view Automaton::name(std::size_t index) const noexcept {
    const Variant* const variant = detail::variant_of(*machine_);
    if (variant == nullptr || variant->names.ends.empty()) return "";
    const auto& [bytes, ends, owner] = variant->names;
    const std::size_t begin = index == 0 ? 0 : ends[index - 1];
    return {bytes.data() + begin, ends[index] - begin};
}

}  // namespace kmpdfa
