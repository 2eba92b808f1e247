#include "scan/plan.hpp"

namespace kmpdfa::detail {
namespace {

std::size_t walk(const Machine& machine, Scan& scan, Tactics& /*tactics*/, Hit* hits,
                 std::size_t capacity) noexcept {
    std::size_t count = 0;
    while (scan.at < scan.size && count < capacity) {
        scan.state = machine.table.next(scan.state, scan.text[scan.at++]);
        if (!machine.table.accepts(scan.state)) continue;
        hits[count++] = {scan.at, scan.state};
        if (scan.overlap == Overlap::no) scan.state = 0;
    }
    return count;
}

}  // namespace

Plan::Plan(const Table& compiled, Strategy /*strategy*/) : Machine{compiled, walk} {}

}  // namespace kmpdfa::detail
