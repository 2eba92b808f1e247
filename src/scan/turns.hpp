// The one loop in which a filter and the table take turns, as the account decides.
#pragma once

#include <cstddef>

#include "scan/batch.hpp"
#include "scan/tactics.hpp"

namespace kmpdfa::detail {

struct Plan;

/// Advances `scan` from any state, until the text ends, the batch is full or has waited long, or
/// the account books the table's turn. It may return sooner, once it has made progress.
using Filter = void (*)(const Plan&, Scan& scan, Tactics&, Batch&) noexcept;

/// The engine of every plan that has a Filter.
std::size_t search_by_turns(const Machine& machine, Scan& scan, Scratch& scratch, Hit* hits,
                            std::size_t capacity) noexcept;

}  // namespace kmpdfa::detail
