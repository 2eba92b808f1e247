#pragma once

#include <cstdint>
#include <string_view>

#include <kmpdfa/detail/scan.hpp>

#include "scan/grams.hpp"
#include "scan/nibbles.hpp"

namespace kmpdfa::detail {

/// How one table is to be searched: the one place that chooses an engine, and what that needs.
struct Plan : Machine {
    /// Throws Error if KMPDFA_ISA names no instruction set.
    Plan(const Table& compiled, Strategy strategy);

    std::string_view instruction_set = "scalar";

    // For a lone pattern.
    std::uint32_t border = 0;  ///< Of the whole pattern: what one match leaves for the next.
    Probes probes;
    Grams grams;

    // For a small set.
    Nibbles nibbles;
};

}  // namespace kmpdfa::detail
