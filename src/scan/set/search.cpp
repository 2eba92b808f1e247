#include "scan/set/search.hpp"

#include <algorithm>

#include "confirm/confirmer.hpp"
#include "confirm/table_reporter.hpp"
#include "scan/account.hpp"
#include "scan/plan.hpp"
#include "scan/table/walk.hpp"

namespace kmpdfa::detail {
namespace {

// The first span has this many bytes for each hit that the caller has room for, and at least a
// block: the caller may want only a nearby match, or the text may not suit the filter.
constexpr std::size_t first_span_bytes_a_hit = 16;

// A span is given up once it has cost this much for each byte, as where thousands of class patterns
// share a piece. That keeps the time linear between two visits to the account.
constexpr std::size_t max_cycles_a_byte = 256;

constexpr std::size_t suspect_cycles = 3;

class SetSearch {
public:
    SetSearch(const Plan& plan, Scan& scan, Tactics& tactics, Batch& batch) noexcept
        : plan_(plan),
          scan_(scan),
          tactics_(tactics),
          batch_(batch),
          text_({scan.text, scan.size}, padding_),
          done_(scan.at),
          reporter_(plan.table, plan.lookback, scan, batch),
          confirmer_(plan.set->index, text_, scan.size, scan.at) {}

    void run() noexcept {
        // An occurrence that ends after scan.at may have its piece before that.
        std::size_t origin = scan_.at - std::min(scan_.at, plan_.set->index.max_distance());
        while (origin < scan_.size) {
            const std::size_t size = std::min(span_bytes(), scan_.size - origin);
            if (!search_span(origin, size)) break;
            origin += size;
            if (batch_.size() >= batch_.room()) break;
            if (!batch_.empty() && done_ - scan_.at >= lookahead) break;
        }
        reporter_.finish(done_, scan_);
    }

private:
    std::size_t span_bytes() const noexcept {
        const std::size_t first = first_span_bytes_a_hit * batch_.room();
        return std::clamp(tactics_.span != 0 ? tactics_.span : first, block_bytes, max_span);
    }

    /// Returns whether the search may go on.
    bool search_span(std::size_t origin, std::size_t size) noexcept {
        PieceEnds ends;
        const std::size_t suspects = plan_.set->filter.sift(text_, origin, size, ends);
        const std::size_t was_done = done_;
        const std::size_t cycles_before = confirmer_.cycles();
        const std::size_t held = batch_.size();
        max_cycles_ = cycles_before + max_cycles_a_byte * size + plan_.table.longest;
        const bool is_whole = confirm_span(origin, size, ends.all());

        // What is tested past a full batch is wasted, so the next span aims at half of one.
        const std::size_t passed = (batch_.full() ? batch_.last_end() : done_) - was_done;
        const std::size_t found = batch_.size() - held;
        const std::size_t grown = 2 * span_bytes();
        const std::size_t capacity = batch_.size() + batch_.room();
        tactics_.span = static_cast<std::uint32_t>(
            found == 0 ? grown : std::min(grown, 1 + passed * capacity * 3 / (4 * found)));

        const std::size_t cycles = suspect_cycles * suspects + confirmer_.cycles() - cycles_before;
        const bool is_solvent =
            settle(tactics_, plan_.table, {cycles, reporter_.take_steps(), found}, passed);
        if (is_solvent && confirmer_.cycles() <= max_cycles_) return is_whole;
        if (is_solvent) book_turn(tactics_, plan_.table);
        return false;
    }

    /// Returns whether all that ends in the span is reported.
    bool confirm_span(std::size_t origin, std::size_t size,
                      std::span<const PieceEnd> ends) noexcept {
        const auto report = [this](const Occurrence& found) {
            return reporter_.report(found.end, found.length, found.state);
        };
        do {
            const auto group =
                ends.first(std::min({ends.size(), Confirmer::max_group, 4 * batch_.room()}));
            ends = ends.subspan(group.size());
            const std::size_t until = origin + (ends.empty() ? size : ends.front().offset - 1U);
            if (!confirmer_.confirm(origin, group, until, max_cycles_)) return false;

            done_ = std::max(done_, std::min(until, confirmer_.horizon()));
            if (!confirmer_.release(done_, report)) return false;
            if (done_ == confirmer_.horizon()) {
                reporter_.report(done_, 0, 0);
                return false;
            }
        } while (!ends.empty());
        return true;
    }

    const Plan& plan_;
    Scan& scan_;
    Tactics& tactics_;
    Batch& batch_;
    WideReader::Padding padding_;
    const WideReader text_;
    std::size_t done_;  ///< All that ends by this offset is reported, unless the batch is full.
    std::size_t max_cycles_ = 0;
    TableReporter reporter_;
    Confirmer confirmer_;
};

}  // namespace

void search_set(const Plan& plan, Scan& scan, Tactics& tactics, Batch& batch) noexcept {
    walk_off_carry(plan.table, scan, batch);
    if (scan.at < scan.size && !batch.full()) SetSearch(plan, scan, tactics, batch).run();
}

}  // namespace kmpdfa::detail
