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

constexpr std::size_t suspect_cycles = 4;

/// The span at hand, and what the filter found in it.
struct Span {
    std::size_t origin;
    std::size_t size = 0;
    std::size_t suspects = 0;
    PieceEnds ends;

    /// Nothing is tested yet. An occurrence that ends after `at` may have its piece before that.
    Span(const SetPlan& set, std::size_t at) noexcept
        : origin(at - std::min(at, set.index.max_distance())) {}

    std::size_t end() const noexcept { return origin + size; }

    /// Moves on to the next span, of about `wanted` bytes.
    void sift_next(const SetPlan& set, const WideReader& text, std::size_t text_size,
                   std::size_t wanted) noexcept {
        origin = end();
        size = std::min(std::clamp(wanted, block_bytes, max_span), text_size - origin);
        suspects = set.filter.sift(text, origin, size, ends);
    }
};

/// One call of the engine, from the first span that needs more than the filter.
class SetSearch {
public:
    SetSearch(const Plan& plan, const WideReader& text, Scan& scan, Tactics& tactics,
              Batch& batch) noexcept
        : plan_(plan),
          text_(text),
          scan_(scan),
          tactics_(tactics),
          batch_(batch),
          done_(scan.at),
          reporter_(plan.table, plan.lookback, scan, batch),
          confirmer_(plan.set->index, text, scan.size, scan.at) {}

    void run(Span& span) noexcept {
        while (pass(span) && span.end() < scan_.size && batch_.size() < batch_.room() &&
               (batch_.empty() || done_ - scan_.at < lookahead)) {
            span.sift_next(*plan_.set, text_, scan_.size, tactics_.span);
        }
        reporter_.finish(done_, scan_);
    }

private:
    /// Confirms the span's candidates, and settles the account. Returns whether to go on.
    bool pass(const Span& span) noexcept {
        const std::size_t was_done = done_;
        const std::size_t held = batch_.size();
        const std::size_t cycles_before = confirmer_.cycles();
        const std::size_t max_cycles =
            cycles_before + max_cycles_a_byte * span.size + plan_.table.longest;
        const bool is_whole = confirm(span, max_cycles);

        const std::size_t passed = (batch_.full() ? batch_.last_end() : done_) - was_done;
        const Work work{suspect_cycles * span.suspects + confirmer_.cycles() - cycles_before,
                        reporter_.take_steps(), batch_.size() - held};
        tactics_.span = static_cast<std::uint32_t>(next_span_bytes(passed, work.hits));
        if (!settle(tactics_, plan_.table, work, passed)) return false;
        if (confirmer_.cycles() > max_cycles) book_turn(tactics_, plan_.table);
        return is_whole && tactics_.turn_left == 0;
    }

    /// Returns whether all that ends in the span is reported.
    bool confirm(const Span& span, std::size_t max_cycles) noexcept {
        const auto report = [this](const Occurrence& found) {
            return reporter_.report(found.end, found.length, found.state);
        };
        std::span<const PieceEnd> rest = span.ends.all();
        do {
            const auto group =
                rest.first(std::min({rest.size(), Confirmer::max_group, 4 * batch_.room()}));
            rest = rest.subspan(group.size());
            const std::size_t until = rest.empty() ? span.end() : span.origin + rest[0].offset - 1;
            if (!confirmer_.confirm(span.origin, group, until, max_cycles)) return false;

            done_ = std::max(done_, std::min(until, confirmer_.horizon()));
            if (!confirmer_.release(done_, report)) return false;
            if (done_ == confirmer_.horizon()) {
                reporter_.report(done_, 0, 0);
                return false;
            }
        } while (!rest.empty());
        return true;
    }

    /// What is tested past a full batch is wasted, so a span aims at three quarters of one.
    std::size_t next_span_bytes(std::size_t passed, std::size_t hits) const noexcept {
        const std::size_t grown = std::min<std::size_t>(2 * tactics_.span, max_span);
        const std::size_t capacity = batch_.size() + batch_.room();
        if (4 * hits * grown <= 3 * capacity * passed) return grown;
        return std::max(3 * capacity * passed / (4 * hits), block_bytes);
    }

    const Plan& plan_;
    const WideReader& text_;
    Scan& scan_;
    Tactics& tactics_;
    Batch& batch_;
    std::size_t done_;  ///< All that ends by this offset is reported, unless the batch is full.
    TableReporter reporter_;
    Confirmer confirmer_;
};

/// Kept apart from search_set, so that a text with no candidate does not pay for setting it up.
[[gnu::noinline]] void search_from(Span& span, const Plan& plan, const WideReader& text, Scan& scan,
                                   Tactics& tactics, Batch& batch) noexcept {
    SetSearch(plan, text, scan, tactics, batch).run(span);
}

}  // namespace

void search_set(const Plan& plan, Scan& scan, Tactics& tactics, Batch& batch) noexcept {
    if (scan.state != 0) {
        walk_off_carry(plan.table, scan, batch);
        if (scan.at == scan.size || batch.full()) return;
    }
    const SetPlan& set = *plan.set;
    WideReader::Padding padding;
    const WideReader text({scan.text, scan.size}, padding);
    if (tactics.span == 0) {
        tactics.span = static_cast<std::uint32_t>(first_span_bytes_a_hit * (batch.room() + 3));
    }
    Span span(set, scan.at);
    span.sift_next(set, text, scan.size, tactics.span);
    if (span.ends.count == 0 && span.end() == scan.size && !scan.more_follows &&
        set.index.lacking().empty()) {
        scan.at = scan.size;
        return;
    }
    search_from(span, plan, text, scan, tactics, batch);
}

}  // namespace kmpdfa::detail
