#include "scan/turns.hpp"

#include "scan/account.hpp"
#include "scan/plan.hpp"
#include "scan/table/lanes.hpp"

namespace kmpdfa::detail {
namespace {

/// Gives the table one stretch of its turn.
void take_turn(const Plan& plan, Scan& scan, Tactics& tactics, Batch& batch) noexcept {
    const std::size_t origin = scan.at;
    if (plan.shifts.empty()) {
        // A last stretch may overrun the turn, rather than be too short for lanes.
        walk_stretch(plan.table, scan, tactics.turn, tactics, batch);
    } else {
        const std::size_t stretch = std::min<std::size_t>(tactics.turn_left, scan.size - origin);
        plan.shifts.walk(scan, origin + stretch, batch);
    }
    reduce(tactics.turn_left, scan.at - origin);
}

}  // namespace

std::size_t search_by_turns(const Machine& machine, Scan& scan, Scratch& scratch, Hit* hits,
                            std::size_t capacity) noexcept {
    const Plan& plan = plan_of(machine);
    Tactics& tactics = tactics_in(scratch);
    Batch batch(hits, capacity);
    while (scan.at < scan.size && batch.empty()) {
        if (tactics.turn_left > 0) {
            take_turn(plan, scan, tactics, batch);
        } else {
            plan.filter(plan, scan, tactics, batch);
        }
    }
    return batch.size();
}

}  // namespace kmpdfa::detail
