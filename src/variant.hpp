// What an Automaton may have beside its compiled table: names, and further word characters.
//
// An Automaton holds only its Criteria and a pointer to a Machine, and the binary interface allows
// it no further field. So an Automaton with names or word characters points to a Variant. That is a
// Machine which holds them, and passes each search on to the shared table. Other automata pay
// nothing for this.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/automaton.hpp>

#include "compiled.hpp"
#include "select/boundaries.hpp"
#include "store/array.hpp"

namespace kmpdfa::detail {

/// The patterns' names end to end, and the offset at which each ends.
struct NameArrays {
    /// Makes arrays that own `bytes` and `ends`.
    static NameArrays of(std::string bytes, std::vector<std::uint32_t> ends);

    std::string_view bytes;
    Array<std::uint32_t> ends;          ///< Empty if there are no names.
    std::shared_ptr<const void> owner;  ///< Keeps alive what those two view.
};

struct Variant : Machine {
    /// A copy of `machine` if it is a Variant. Otherwise, a Variant of it that adds nothing yet.
    static Variant of(const std::shared_ptr<const Machine>& machine);

    /// The engine of every Variant, and of no other Machine.
    static std::size_t hand_on(const Machine& machine, Scan& scan, Scratch& scratch, Hit* hits,
                               std::size_t capacity) noexcept;

    std::shared_ptr<const Compiled> compiled;
    NameArrays names;
    std::shared_ptr<const WordCharacters> edge_words;  ///< Null for the usual ones.
};

/// Null unless the machine is a Variant.
inline const Variant* variant_of(const Machine& machine) noexcept {
    return machine.engine == Variant::hand_on ? static_cast<const Variant*>(&machine) : nullptr;
}

inline const Compiled& compiled_of(const Machine& machine) noexcept {
    const Variant* const variant = variant_of(machine);
    return variant != nullptr ? *variant->compiled : static_cast<const Compiled&>(machine);
}

NameArrays names_of(const Automaton& automaton) noexcept;

/// The automaton with these names in place of its own. There must be one for each pattern.
Automaton with_names(const Automaton& automaton, NameArrays names);

/// The automaton itself, unless it lies in a snapshot: then its patterns are compiled again. A
/// snapshot's table is only known to be safe to search, but an export needs one that is right in
/// every detail.
inline Automaton as_compiled(const Automaton& automaton) {
    const Compiled& compiled = compiled_of(machine_of(automaton));
    return compiled.is_in_place ? compile_again(automaton, compiled.options) : automaton;
}

inline Boundaries boundaries_of(const Machine& machine, Criteria criteria) noexcept {
    const Variant* const variant = variant_of(machine);
    return {criteria, variant != nullptr ? variant->edge_words.get() : nullptr};
}

}  // namespace kmpdfa::detail
