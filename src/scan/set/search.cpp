#include "scan/set/search.hpp"

#include <algorithm>

#include "confirm/confirmer.hpp"
#include "confirm/table_reporter.hpp"
#include "scan/account.hpp"
#include "scan/plan.hpp"
#include "scan/table/lanes.hpp"
#include "scan/table/walk.hpp"

namespace kmpdfa::detail {
namespace {

// These constants were tuned on the benchmark's `sets`, `set-short` and `set-hostile` workloads.

// The first segment has this many bytes for each hit that the caller has room for, and at least a
// block: the caller may want only a nearby match, or the text may not suit the filter.
constexpr std::size_t first_segment_bytes_a_hit = 16;

// A segment is given up once it has cost this much for each byte, as where thousands of class
// patterns share a piece. That keeps the time linear between two visits to the account.
constexpr std::size_t max_cycles_a_byte = 256;

// What the account is charged for each offset that the filter's first test lets pass.
constexpr std::size_t suspect_cycles = 4;

// A table walks fewer bytes than this sooner than the filter is set up.
constexpr std::size_t min_filtered_bytes = 24;

/// The segment at hand, and what the filter found in it.
struct Segment {
    std::size_t origin;
    std::size_t size = 0;
    std::size_t suspects = 0;
    PieceEnds ends;

    /// Nothing is tested yet. The first segment will have the pieces that end after `from`.
    explicit Segment(std::size_t from) noexcept : origin(from) {}

    std::size_t end() const noexcept { return origin + size; }

    /// Moves on to the next segment, of about `wanted` bytes.
    void sift_next(const SetPlan& set, const WideReader& text, std::size_t text_size,
                   std::size_t wanted) noexcept {
        origin = end();
        size = std::min(std::clamp(wanted, block_bytes, max_segment_bytes), text_size - origin);
        suspects = set.filter.sift(text, origin, size, ends);
    }
};

/// What a search of a table does beside comparing: it reports by the table, and keeps the account.
class WithTable : public TableReporter {
public:
    WithTable(const Plan& plan, const Scan& scan, Batch& batch) noexcept
        : TableReporter(plan.table, plan.lookback, scan, batch), table_(plan.table) {}

    /// How far before `scan.at` an unreported occurrence may have its piece. That lies within the
    /// text that the state stands for.
    static std::size_t reach_back(const Plan& plan, const Scan& scan) noexcept {
        const std::size_t distance = plan.set->index.max_distance();
        return distance == 0 ? 0 : std::min<std::size_t>(distance, plan.table.depth(scan.state));
    }

    static Occurrence last_reported(const Scan& scan) noexcept { return {scan.at, 0, 0}; }

    /// The most that confirming may cost in a segment of so many bytes.
    std::size_t allowance(std::size_t bytes) const noexcept {
        return max_cycles_a_byte * bytes + table_.longest;
    }

    /// Charges the account. Returns false if the table is to take a turn, as it always is after a
    /// segment that was given up.
    bool account(Tactics& tactics, Work work, std::size_t passed, bool gave_up) noexcept {
        work.steps = take_steps();
        if (account_for(tactics, table_, work, passed) && gave_up) book_turn(tactics, table_);
        return tactics.turn_left == 0;
    }

private:
    const Table& table_;
};

/// The same for Layout::pieces, where each occurrence is a hit, and no table could take a turn.
class WithoutTable {
public:
    WithoutTable(const Plan& plan, const Scan& /*scan*/, Batch& batch) noexcept
        : table_(plan.table), batch_(batch) {}

    /// An occurrence that ends right at `scan.at` may be unreported too.
    static std::size_t reach_back(const Plan& plan, const Scan& scan) noexcept {
        return std::min(scan.at, plan.set->index.max_distance() + 1);
    }

    Occurrence last_reported(const Scan& scan) const noexcept {
        return {scan.at, scan.state == 0 ? 0 : table_.length(scan.state - 1), scan.state};
    }

    static std::size_t allowance(std::size_t /*bytes*/) noexcept { return SIZE_MAX; }
    static bool account(Tactics& /*tactics*/, Work /*work*/, std::size_t /*passed*/,
                        bool /*gave_up*/) noexcept {
        return true;
    }

    bool report(std::size_t end, std::size_t /*length*/, State state) noexcept {
        batch_.push(end, last_state_ = state);
        return !batch_.full();
    }

    void finish(std::size_t end, Scan& scan) const noexcept {
        scan.at = batch_.full() ? batch_.last_end() : end;
        scan.state = batch_.full() ? last_state_ : 0;
    }

private:
    const Table& table_;
    Batch& batch_;
    State last_state_ = 0;
};

/// One call of the engine, from the first segment that needs more than the filter.
template <class Reporter>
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
          reporter_(plan, scan, batch),
          confirmer_(plan.set->index, text, scan.size, reporter_.last_reported(scan)) {}

    void run(Segment& segment) noexcept {
        while (pass(segment) && segment.end() < scan_.size &&
               (segment.end() < scan_.at || may_go_on())) {
            segment.sift_next(*plan_.set, text_, scan_.size, tactics_.segment_bytes);
        }
        reporter_.finish(done_, scan_);
    }

private:
    /// A call returns once it has half a batch, or has held a hit for long.
    bool may_go_on() const noexcept {
        return batch_.size() < batch_.room() && (batch_.empty() || done_ - scan_.at < lookahead);
    }

    /// Confirms the segment's candidates, and charges the account. Returns whether to go on.
    bool pass(const Segment& segment) noexcept {
        const std::size_t was_done = done_;
        const std::size_t held = batch_.size();
        const std::size_t allowance = reporter_.allowance(segment.size);
        confirmer_.reset_cycles();
        const bool is_whole = confirm(segment, allowance);

        const std::size_t passed = (batch_.full() ? batch_.last_end() : done_) - was_done;
        // Text that is sifted a second time pays nothing off, and costs about a cycle a byte.
        const std::size_t sifted_again =
            std::clamp(scan_.at, segment.origin, segment.end()) - segment.origin;
        const Work work{sifted_again + suspect_cycles * segment.suspects + confirmer_.cycles(), 0,
                        batch_.size() - held, plan_.set->filter.cycles_for(segment.size)};
        tactics_.segment_bytes = static_cast<std::uint32_t>(next_segment_bytes(passed, work.hits));
        return reporter_.account(tactics_, work, passed, confirmer_.cycles() > allowance) &&
               is_whole;
    }

    /// Returns whether all that ends in the segment is reported.
    bool confirm(const Segment& segment, std::size_t max_cycles) noexcept {
        const auto report = [this](const Occurrence& found) {
            return reporter_.report(found.end, found.length, found.state);
        };
        std::span<const PieceEnd> rest = segment.ends.all();
        do {
            // A caller with room for few hits should not pay for a whole group.
            const auto group =
                rest.first(std::min({rest.size(), Confirmer::max_group, 4 * batch_.room()}));
            rest = rest.subspan(group.size());
            const std::size_t until =
                rest.empty() ? segment.end() : segment.origin + rest[0].offset - 1;
            if (!confirmer_.confirm(segment.origin, group, until, max_cycles)) return false;

            const std::size_t known = std::min(until, confirmer_.horizon());
            done_ = std::max(done_, known);
            if (!confirmer_.release(known, report)) return false;
            if (known == confirmer_.horizon()) {
                // Some occurrences with this end were dropped, so the table is asked for them.
                // Without a table each occurrence is a hit, and the batch fills before this.
                reporter_.report(done_, 0, 0);
                return false;
            }
        } while (!rest.empty());
        return true;
    }

    /// What is tested past a full batch is wasted, so a segment aims at three quarters of one.
    std::size_t next_segment_bytes(std::size_t passed, std::size_t hits) const noexcept {
        const std::size_t grown =
            std::min<std::size_t>(2 * tactics_.segment_bytes, max_segment_bytes);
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
    Reporter reporter_;
    Confirmer confirmer_;
};

/// Kept apart from search, so that a text with no candidate does not pay for setting it up.
template <class Reporter>
[[gnu::noinline]] void search_from(Segment& segment, const Plan& plan, const WideReader& text,
                                   Scan& scan, Tactics& tactics, Batch& batch) noexcept {
    SetSearch<Reporter>(plan, text, scan, tactics, batch).run(segment);
}

template <class Reporter>
void search(const Plan& plan, Scan& scan, Tactics& tactics, Batch& batch) noexcept {
    const SetPlan& set = *plan.set;
    WideReader::Padding padding;
    const WideReader text({scan.text, scan.size}, padding);
    if (tactics.segment_bytes == 0) {
        tactics.segment_bytes = static_cast<std::uint32_t>(
            std::max(first_segment_bytes_a_hit * batch.room(), block_bytes));
    }
    Segment segment(scan.at - Reporter::reach_back(plan, scan));
    segment.sift_next(set, text, scan.size, tactics.segment_bytes);
    if (segment.ends.count == 0 && segment.end() == scan.size && !scan.more_follows &&
        set.index.lacking().empty()) {
        scan.at = scan.size;
        scan.state = 0;
        return;
    }
    search_from<Reporter>(segment, plan, text, scan, tactics, batch);
}

}  // namespace

std::size_t search_pieces(const Machine& machine, Scan& scan, Scratch& scratch, Hit* hits,
                          std::size_t capacity) noexcept {
    Batch batch(hits, capacity);
    search<WithoutTable>(plan_of(machine), scan, tactics_in(scratch), batch);
    return batch.size();
}

void search_set(const Plan& plan, Scan& scan, Tactics& tactics, Batch& batch) noexcept {
    if (scan.size - scan.at < min_filtered_bytes) return walk(plan.table, scan, scan.size, batch);
    if (plan.expects_dense_hits && scan.size < min_turn) {
        return walk_stretch(plan.table, scan, scan.size, tactics, batch);
    }
    if (scan.state != 0) walk_past_earlier_chunks(plan.table, scan, batch);
    if (scan.at < scan.size && !batch.full()) search<WithTable>(plan, scan, tactics, batch);
}

}  // namespace kmpdfa::detail
