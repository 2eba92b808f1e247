// The scan stage: finding where patterns end, faster than one table step for each byte.
//
// The *plain walk* takes those steps, and defines the answer. An *engine* gives the same answer
// sooner. Its *filter* rules out most of the text, and leaves *candidates*, which are then
// confirmed. A filter may leave a candidate where nothing matches, but never rules out a match.
//
//     a lone literal          vectors compare a few of its bytes, the *probes*     pattern/
//     a lone class pattern    the same, and the table confirms                     pattern/
//     a set                   hashes or vectors find a piece of each pattern       set/
//     any table               several walks run side by side, in *lanes*           table/
//
// Some text defeats any filter. So a search keeps an account of its work (account.hpp), and lets
// the table take a turn whenever the filter has cost too much (turns.hpp).
//
// Every engine keeps this contract. It reports one *hit* for each offset where patterns end, in
// order. It reads no byte outside its text, and allocates nothing. If more text follows, it stops
// in the state that the plain walk would be in. Its time is linear in the text plus the hits.
// Layout::pieces has no states, and differs as set/search.hpp says.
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

    /// Whether ordinary text would defeat the filter. The account takes some thousands of bytes to
    /// find that out, so a buffer or chunk that is shorter than a turn goes straight to the table.
    bool expects_dense_hits = false;

private:
    void plan_set(ReadyReader* saved, NibbleSieves sieves);
};

inline const Plan& plan_of(const Machine& machine) noexcept {
    return static_cast<const Plan&>(machine);
}

}  // namespace kmpdfa::detail
