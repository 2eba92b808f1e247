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
    /// Throws Error if KMPDFA_ISA names no instruction set.
    Plan(const Table& compiled, Strategy strategy);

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
};

inline const Plan& plan_of(const Machine& machine) noexcept {
    return static_cast<const Plan&>(machine);
}

}  // namespace kmpdfa::detail
