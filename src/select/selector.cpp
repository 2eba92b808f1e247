#include "select/selector.hpp"

#include <algorithm>
#include <atomic>
#include <new>

#include "variant.hpp"

namespace kmpdfa::detail {
namespace {

// The next two constants are estimates, which no benchmark is known to have chosen.
// test/bench/rule_workloads.cpp measures the searches that depend on them.
//
// A match is certainly settled once the search is a longest pattern past its beginning. The depth
// of a state can settle it sooner, but reading that often misses the cache. So the depth is read
// only once this many matches wait.
constexpr std::size_t min_waiting_for_depth = 8;

// While a match waits, the engine pauses now and then, to see whether it is settled. It runs for
// this many bytes times the square of the batch's capacity, plus as far as the match has waited. A
// find() has a batch of one, and so looks just past its match. A full batch is hardly ever cut
// short.
constexpr std::size_t fetch_step_bytes = 16;

}  // namespace

Selector::Selector(const Machine& machine, Criteria criteria, Overlap overlap) noexcept
    : Selector(compiled_of(machine), boundaries_of(machine, criteria), overlap) {}

Selector::Selector(const Compiled& compiled, Boundaries boundaries, Overlap overlap) noexcept
    : compiled_(compiled),
      table_(compiled.table),
      tables_(compiled.rule_tables),
      boundaries_(boundaries),
      live_(table_),
      rule_(overlap, tables_.spare_room()),
      hits_(compiled) {}

void Selector::start(std::uint64_t offset, std::uint64_t origin) noexcept {
    text_ = {.chunk = {}, .base = offset, .origin = origin};
    go_to({offset, 0});
    shorter_ = no_pattern;
    given_back_until_ = 0;
    awaits_character_ = false;
    is_through_chunk_ = true;
    // With a table, the state already excludes occurrences that begin before the search. The floor
    // stays 0, since a checkpoint may bring a state that began earlier.
    rule_.clear(table_.has_states() ? 0 : offset);
    hits_.forget_text();
}

void Selector::go_to(Place place) noexcept {
    judged_ = place;
    live_.go_to(place);
    hits_.go_to(place);
}

void Selector::open(Bytes chunk, const History* past, bool is_last, bool may_stop) noexcept {
    text_ = {chunk, consumed(), is_last, past, text_.origin};
    opened_ = judged_;
    is_through_chunk_ = false;
    may_stop_ = may_stop;
    hits_.expect_stops(may_stop);
    // An exact state costs a set's engine extra steps. A search that cannot stop needs few such
    // states, and works those out in LiveStarts.
    hits_.require_exact(may_stop || awaits_character_ || judged_.at < text_.base ||
                        compiled_.set == nullptr || !table_.has_states());
    if (awaits_character_) hits_.hold_reached();
}

void Selector::open_buffer(Bytes text, std::size_t from, bool may_stop) noexcept {
    start(0, 0);
    open(text, nullptr, true, may_stop);
    go_to({from, 0});
    rule_.clear(from);
}

void Selector::copy_buffer_search(void* room) const noexcept {
    const Queue& queue = rule_.queue();
    if (!queue.is_borrowing()) {
        new (room) Selector(*this);
        return;
    }
    const auto from =
        static_cast<std::size_t>(queue.has_settled() ? queue.front().begin : rule_.floor());
    (new (room) Selector(compiled_, boundaries_, rule_.overlap()))
        ->open_buffer(text_.chunk, from, false);
}

const Match* Selector::next() {
    while (!rule_.queue().has_settled()) {
        if (shorter_ != no_pattern) {
            const std::uint32_t report = shorter_;
            shorter_ = table_.next_report(report);
            if (refused_begin_ != judged_.at - table_.length(table_.pattern_of(report))) {
                offer(report, judged_.at);
            }
        } else if (!hits_.empty()) {
            if (!judge(hits_.front())) return nullptr;
        } else if (hits_.has_more(text_.end())) {
            fetch_hits();
        } else if (finish_chunk()) {
            return nullptr;
        }
    }
    return &rule_.queue().pop_settled();
}

void Selector::close() noexcept {
    if (!is_through_chunk_) {
        given_back_until_ = judged_.at + word_context;
        if (live_.place().at > judged_.at) live_.go_to(hits_.are_exact() ? judged_ : opened_);
        advance_live_starts(judged_);
        go_to(live_.place());
    }
    text_.base = consumed();
    text_.chunk = {};
    hits_.require_exact(true);
}

std::uint64_t Selector::settled() const noexcept {
    const std::uint64_t earliest =
        std::max(rule_.floor(),
                 hits_.are_exact() ? live_.earliest_at(judged_) : earliest_by_length(judged_.at));
    return rule_.queue().empty() ? earliest : std::min(earliest, rule_.queue().front().begin);
}

void Selector::fetch_hits() noexcept {
    const std::uint64_t from = hits_.reached().at;
    if (!hits_.are_exact()) {
        advance_live_starts(hits_.reached());
        hits_.go_to(live_.place());
    }
    std::uint64_t bytes = text_.end() - from;
    if (!rule_.queue().empty()) {
        const std::uint64_t waited = from - rule_.queue().front().end;
        bytes = std::min(bytes, waited + fetch_step_bytes * hits_.capacity() * hits_.capacity());
    }
    hits_.fetch(text_, from + bytes);
    if (hits_.empty() && from >= text_.base) rule_.settle_before(earliest_start(hits_.reached()));
}

/// Judges the hit and removes it from the batch. If a waiting match turns out to be settled first,
/// the hit stays for the next call. Returns false if the hit must wait for more text.
inline bool Selector::judge(Place hit) {
    const Queue& queue = rule_.queue();
    if (!queue.empty()) {
        const bool asks_depth = may_stop_ || queue.waiting().size() >= min_waiting_for_depth;
        rule_.settle_before(asks_depth ? earliest_start(hit) : earliest_by_length(hit.at));
        if (queue.has_settled()) return true;
    }
    const Verdict verdict = boundaries_.may_end(text_, hit.at);
    if (verdict == Verdict::unknown) {
        drop_idle_starts(hit, false);
        if (queue.has_settled()) return true;
        if (table_.accepts(live_.place().state)) {
            go_to(live_.place());
            awaits_character_ = is_through_chunk_ = true;
            return false;
        }
    } else if (verdict == Verdict::yes) {
        std::uint32_t report = table_.first_report(hit.state);
        for (std::size_t tried = 1; !offer(report, hit.at); ++tried) {
            report = table_.next_report(report);
            if (report == no_pattern) break;
            if (tried < RuleTables::max_tried_reports) continue;
            hit.state = judge_long_chain(hit);
            break;
        }
        if (shorter_ != no_pattern) refused_begin_ = boundaries_.begin_refused_past(text_, hit.at);
    }
    judged_ = hit;
    awaits_character_ = false;
    hits_.pop();
    return true;
}

/// Judges a hit whose first few occurrences were refused, and returns its state without the idle
/// starts (see drop_idle_starts).
///
/// A hit may have an occurrence for every length in the set, so trying them all each time would not
/// be linear. But once the idle starts are dropped, the rule begins afresh at the earliest one
/// left. The choice then depends on the state alone, and is cached for the next hit in that state.
State Selector::judge_long_chain(Place hit) {
    drop_idle_starts(hit, false);
    const State state = live_.place().state;
    if (!table_.accepts(state)) return state;

    // A character that crosses either end of the state's text could change which words are whole.
    const std::uint64_t begin = live_.earliest();
    const std::optional<std::uint64_t> tests = boundaries_.key();
    const bool is_by_state = table_.spells_text() && tests &&
                             (!boundaries_.criteria().reads_neighbours() ||
                              (begin >= given_back_until_ && !text_.continues(begin) &&
                               (hit.at == text_.end() || !text_.continues(hit.at))));

    // A cached choice holds, from the high bits down: the tests' key, the rule plus one, and the
    // chosen report plus one. It is never 0, which marks an empty entry.
    constexpr unsigned report_bits = 64 - Boundaries::key_bits - 3;
    static_assert(max_pattern_bytes < std::uint64_t{1} << report_bits);
    const unsigned rule = static_cast<unsigned>(rule_.overlap()) + 1;
    const std::uint64_t key = (tests.value_or(0) << 3 | rule) << report_bits;
    const std::uint64_t cached =
        is_by_state ? tables_.choice(state).load(std::memory_order_relaxed) ^ key : UINT64_MAX;
    const bool is_cached = cached >> report_bits == 0;

    std::uint32_t report =
        is_cached ? static_cast<std::uint32_t>(cached) - 1 : table_.first_report(state);
    while (report != no_pattern && !offer(report, hit.at)) report = table_.next_report(report);
    if (is_by_state && !is_cached) {
        tables_.choice(state).store(key | (report + 1), std::memory_order_relaxed);
    }
    return state;
}

/// Returns whether the occurrence passes the criteria and the rule takes it.
inline bool Selector::offer(std::uint32_t report, std::uint64_t end) {
    const Match match = table_.match(table_.pattern_of(report), end);
    if (!may_begin(match.begin) || !rule_.offer(match)) return false;
    if (rule_.overlap() == Overlap::yes) shorter_ = table_.next_report(report);
    return true;
}

/// No occurrence that ends at `place` or later, and that the rule could take, begins sooner.
inline std::uint64_t Selector::earliest_start(Place place) noexcept {
    if (hits_.are_exact()) return live_.earliest_at(place);
    advance_live_starts(place);
    return live_.earliest();
}

void Selector::advance_live_starts(Place place) noexcept {
    if (place.at <= rule_.floor()) {
        live_.go_to({place.at, 0});
    } else if (hits_.are_exact()) {
        live_.advance(place, text_);
    } else {
        live_.advance_without_state(place.at, text_, compiled_.lookback);
    }
}

/// Moves the live starts to `place`, and drops the earliest for as long as it is *idle*, which
/// means that it can give no occurrence that the rule would take. The matches that begin before the
/// first remaining start are settled. An occurrence that ends right at `place` keeps its start
/// alive, unless that hit `is_judged` already.
void Selector::drop_idle_starts(Place place, bool is_judged) {
    for (advance_live_starts(place);; live_.drop_earliest()) {
        const std::uint64_t begin = live_.earliest();
        rule_.settle_before(begin);
        if (place.at <= rule_.floor()) live_.go_to({place.at, 0});
        if (live_.empty() || !table_.has_states()) return;
        if (!may_begin(begin)) continue;
        const State state = live_.place().state;
        const std::uint32_t to_beat = rule_.pattern_to_beat(begin);
        if (!is_judged && tables_.completed_pattern(state) < to_beat) return;
        if (tables_.can_complete(state, to_beat)) return;
    }
}

/// At the chunk's end, settles all that can be. Returns whether nothing is left to report.
bool Selector::finish_chunk() {
    if (text_.is_last) {
        live_.go_to({text_.end(), 0});
        rule_.settle_before(text_.end());
    } else {
        drop_idle_starts(hits_.reached(), true);
    }
    if (rule_.queue().has_settled()) return false;
    go_to(live_.place());
    is_through_chunk_ = true;
    return true;
}

}  // namespace kmpdfa::detail
