#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include <kmpdfa/detail/scan.hpp>

#include "builder/table.hpp"
#include "confirm/lookback.hpp"
#include "scan/pattern/grams.hpp"
#include "scan/pattern/probes.hpp"
#include "scan/pattern/shifts.hpp"
#include "scan/set/search.hpp"
#include "scan/turns.hpp"

namespace kmpdfa::detail {

/// How one table is to be searched: the one place that chooses an engine, and what that needs.
struct Plan : Machine {
    /// Takes from `saved`, unless that is null, what save() wrote for this table. The engine is
    /// chosen for this CPU in any case. Throws Error if KMPDFA_ISA names no instruction set.
    Plan(const Table& compiled, Strategy strategy, ReadyReader* saved);

    /// Writes the arrays of a set. Those of a lone pattern are small, and quick to build again.
    void save(ReadyWriter& out) const;

    /// A lone pattern, folded if case is ignored.
    const std::uint8_t* pattern() const noexcept {
        return reinterpret_cast<const std::uint8_t*>(table.folded_bytes);
    }

    Table table;
    Filter filter = nullptr;
    std::string_view instruction_set = "scalar";

    // For a lone pattern.
    Probes probes;
    Grams grams;
    Shifts shifts;

    // For a set, or for class patterns.
    Lookback lookback;
    std::unique_ptr<const SetPlan> set;  ///< Null for a lone class pattern that has probes.

private:
    void plan_set(ReadyReader* saved, NibbleSieves sieves);
};

inline const Plan& plan_of(const Machine& machine) noexcept {
    return static_cast<const Plan&>(machine);
}

}  // namespace kmpdfa::detail
