// What an Automaton may have beside its compiled table: names, and further word characters.
//
// An Automaton is a pointer to a Machine and its Criteria, and can gain no field. So one that has
// more points to a Variant: a Machine of its own, which hands each search on to the table that it
// shares. An Automaton with neither pays nothing for this.
#pragma once

#include <memory>

#include <kmpdfa/automaton.hpp>

#include "compiled.hpp"
#include "select/boundaries.hpp"

namespace kmpdfa::detail {

struct Variant : Machine {
    /// A copy of the machine's variant, or a plain one if it is none.
    static Variant of(const std::shared_ptr<const Machine>& machine);

    /// The engine of every Variant, and of no other Machine.
    static std::size_t hand_on(const Machine& machine, Scan& scan, Scratch& scratch, Hit* hits,
                               std::size_t capacity) noexcept;

    std::shared_ptr<const Compiled> compiled;
    std::shared_ptr<const Names> names;                ///< Null if there are none.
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

inline Boundaries boundaries_of(const Machine& machine, Criteria criteria) noexcept {
    const Variant* const variant = variant_of(machine);
    return {criteria, variant != nullptr ? variant->edge_words.get() : nullptr};
}

}  // namespace kmpdfa::detail
