#include "select/selector.hpp"

#include <algorithm>
#include <atomic>
#include <new>
#include <span>

namespace kmpdfa::detail {
namespace {

// A match that began a longest pattern ago is settled for sure. A state's depth settles it sooner,
// but costs a load that often misses the cache, so it is asked only once this many matches wait.
constexpr std::size_t long_queue = 8;

// While a match waits, the engine is stopped after this many bytes times the square of its batch's
// capacity: so a lone find() looks just past its match, and a full batch is hardly ever cut short.
constexpr std::size_t stretch_bytes = 16;

}  // namespace

Selector::Selector(const Machine& machine, Criteria criteria, Overlap rule) noexcept
    : machine_(machine),
      table_(compiled_of(machine).table),
      tables_(compiled_of(machine).rule_tables),
      criteria_(criteria),
      rule_(rule),
      queue_(tables_) {}

void Selector::start(std::uint64_t offset, std::uint64_t origin) noexcept {
    text_ = {.chunk = {}, .base = offset, .origin = origin};
    go_to({offset, 0});
    floor_ = stopped_at_ = 0;
    report_ = no_pattern;
    is_unweighed_ = false;
    is_resting_ = true;
    scratch_.in_use = false;
    queue_.clear();
}

void Selector::open(Bytes chunk, const Ring* past, bool is_last, bool may_stop) noexcept {
    text_ = {chunk, consumed(), is_last, past, text_.origin};
    is_resting_ = false;
    may_stop_ = may_stop;
    // A stop wastes the rest of its batch, so a caller that can stop earns its batch size.
    capacity_ = may_stop ? 1 : batch_size;
    hits_base_ = mark_.at;
    hits_[0] = {0, mark_.state};
    hit_ = 0;
    hit_count_ = is_unweighed_ ? 1 : 0;
}

void Selector::open_buffer(Bytes text, std::size_t from, bool may_stop) noexcept {
    start(0, 0);
    open(text, nullptr, true, may_stop);
    go_to({from, 0});
}

void Selector::copy_buffer_search(void* room) const noexcept {
    if (!queue_.is_borrowing()) {
        new (room) Selector(*this);
        return;
    }
    const auto from =
        static_cast<std::size_t>(queue_.has_settled() ? queue_.front().begin : floor_);
    (new (room) Selector(machine_, criteria_, rule_))->open_buffer(text_.chunk, from, false);
}

const Match* Selector::next() {
    while (!queue_.has_settled()) {
        if (report_ != no_pattern) {
            const std::uint32_t report = report_;
            report_ = table_.next_report(report);
            offer(report, mark_.at);
        } else if (hit_ < hit_count_) {
            if (!weigh({hits_base_ + hits_[hit_].end, hits_[hit_].state})) return nullptr;
        } else if (scanned_.at < text_.end()) {
            refill();
        } else if (rest()) {
            return nullptr;
        }
    }
    return &queue_.pop_settled();
}

void Selector::close() noexcept {
    if (!is_resting_) {
        stopped_at_ = mark_.at + word_context;
        if (exact_.at > mark_.at) exact_ = mark_;
        catch_up(mark_);
        go_to(exact_);
    }
    text_.base = consumed();
    text_.chunk = {};
}

std::uint64_t Selector::settled() const noexcept {
    const std::uint64_t first_thread = std::max(floor_, begin_of(mark_));
    return queue_.empty() ? first_thread : std::min(first_thread, queue_.front().begin);
}

/// A resting search is led by a thread that begins where the rule starts afresh. So the matches
/// that wait are those of the state's own prefix, and a search of that brings them back.
std::optional<Stream::Checkpoint> Selector::save(const Ring* past) const noexcept {
    if (mark_.at != consumed() || !text_.chunk.empty()) return std::nullopt;
    Text text = text_;
    text.past = past;
    const Neighbour last = criteria_.whole_words() ? text.before(mark_.at) : Neighbour::other;
    if (last == Neighbour::cut_short) return std::nullopt;
    if (mark_.state == 0 && is_drained()) {
        return Stream::Checkpoint{mark_.at, 0, last == Neighbour::word ? after_word : 0};
    }

    const std::uint64_t begin = begin_of(mark_);
    if (!is_resting_ || (!queue_.empty() && queue_.front().begin < begin)) return std::nullopt;
    if (table_.has_classes() && (!queue_.empty() || criteria_.whole_words())) return std::nullopt;
    if (criteria_.whole_words() &&
        (text.continues(begin) || table_.accepts(mark_.state) != is_unweighed_)) {
        return std::nullopt;
    }
    return Stream::Checkpoint{mark_.at, mark_.state, 0};
}

void Selector::refill() noexcept {
    hit_ = 0;
    if (scanned_.at < text_.base) {  // in the character that a hit waited for
        scanned_ = {scanned_.at + 1, table_.next(scanned_.state, text_[scanned_.at])};
        hits_base_ = scanned_.at;
        hits_[0] = {0, scanned_.state};
        hit_count_ = table_.accepts(scanned_.state) ? 1 : 0;
        return;
    }
    std::uint64_t bytes = text_.end() - scanned_.at;
    if (!queue_.empty()) {
        const std::uint64_t waited = scanned_.at - queue_.front().end;
        bytes = std::min(bytes, waited + stretch_bytes * capacity_ * capacity_);
    }
    const auto at = static_cast<std::size_t>(scanned_.at - text_.base);
    const std::size_t size = at + static_cast<std::size_t>(bytes);
    Scan scan{text_.chunk.data(), size, at, scanned_.state, Overlap::yes, true};
    hits_base_ = text_.base;
    hit_count_ = machine_.advance(scan, scratch_, hits_, capacity_);
    scanned_ = {text_.base + scan.at, scan.state};
    if (hit_count_ == 0) return settle_before(begin_of(scanned_));
    capacity_ = std::min(2 * capacity_, batch_size);
}

/// Passes the hit, unless it first settles a match. Returns false if it must wait for more text.
inline bool Selector::weigh(Place hit) {
    if (!queue_.empty()) {
        const bool asks_depth = may_stop_ || queue_.waiting().size() >= long_queue;
        settle_before(asks_depth ? begin_of(hit)
                                 : hit.at - std::min<std::uint64_t>(hit.at, table_.longest));
        if (queue_.has_settled()) return true;
    }
    const Neighbour next = criteria_.whole_words() ? text_.after(hit.at) : Neighbour::other;
    if (next == Neighbour::cut_short) {
        drop_idle_threads(hit, false);
        if (queue_.has_settled()) return true;
        if (table_.accepts(exact_.state)) {
            go_to(exact_);
            is_unweighed_ = is_resting_ = true;
            return false;
        }
    } else if (next == Neighbour::other) {
        std::uint32_t report = table_.first_report(hit.state);
        for (std::size_t tried = 1; !offer(report, hit.at); ++tried) {
            report = table_.next_report(report);
            if (report == no_pattern) break;
            if (tried < RuleTables::patience) continue;
            hit.state = choose_by_table(hit);
            break;
        }
    }
    mark_ = hit;
    is_unweighed_ = false;
    ++hit_;
    return true;
}

/// Weighs a hit that has many occurrences, and returns its state without the idle threads.
State Selector::choose_by_table(Place hit) {
    drop_idle_threads(hit, false);
    const State state = exact_.state;
    if (!table_.accepts(state)) return state;

    // The choice rests on the state alone if that spells the text, and no character crosses its
    // ends.
    const std::uint64_t begin = begin_of(exact_);
    const bool is_by_state =
        !table_.has_classes() && criteria_.alignment() < 1U << 28 &&
        (!criteria_.whole_words() || (begin >= stopped_at_ && !text_.continues(begin) &&
                                      (hit.at == text_.end() || !text_.continues(hit.at))));
    const std::uint64_t key =
        std::uint64_t{criteria_.alignment()} << 3 | static_cast<unsigned>(rule_);
    const std::uint64_t noted =
        is_by_state ? tables_.choice(state).load(std::memory_order_relaxed) : 0;
    const bool is_noted = noted >> 32 == key;

    std::uint32_t report =
        is_noted ? static_cast<std::uint32_t>(noted) : table_.first_report(state);
    while (report != no_pattern && !offer(report, hit.at)) report = table_.next_report(report);
    if (is_by_state && !is_noted) {
        tables_.choice(state).store(key << 32 | report, std::memory_order_relaxed);
    }
    return state;
}

/// Returns whether the rule takes the occurrence. If so, the shorter ones lie inside it.
inline bool Selector::offer(std::uint32_t report, std::uint64_t end) {
    const Match match = table_.match(table_.pattern_of(report), end);
    if (!may_begin(match.begin)) return false;
    if (rule_ == Overlap::longest || rule_ == Overlap::first) return compete(match);
    if (rule_ == Overlap::merge) {
        merge(match);
        return true;
    }
    queue_.push(match);
    queue_.settle_one();
    if (rule_ == Overlap::no) {
        floor_ = end;
    } else {
        report_ = table_.next_report(report);
    }
    return true;
}

inline bool Selector::compete(const Match& match) {
    const std::span<const Match> waiting = queue_.waiting();
    if (!waiting.empty() && waiting.back().end > match.begin) {
        auto rival = waiting.end() - 1;
        if (rival->begin > match.begin) {
            rival = std::ranges::upper_bound(waiting.begin(), rival, match.begin, {}, &Match::end);
        }
        const bool loses_tie = rule_ == Overlap::first && rival->pattern < match.pattern;
        if (rival->begin < match.begin || (rival->begin == match.begin && loses_tie)) return false;
        queue_.drop_waiting(static_cast<std::size_t>(waiting.end() - rival));
    }
    queue_.push(match);
    return true;
}

inline void Selector::merge(Match match) {
    while (!queue_.waiting().empty() && queue_.waiting().back().end > match.begin) {
        const Match& range = queue_.waiting().back();
        if (range.begin < match.begin) match = {range.begin, match.end, range.pattern};
        queue_.drop_waiting(1);
    }
    queue_.push(match);
}

/// Settles the matches that no occurrence from `begin` on can change.
inline void Selector::settle_before(std::uint64_t begin) noexcept {
    while (!queue_.waiting().empty()) {
        const Match& match = queue_.waiting().front();
        if (rule_ == Overlap::merge ? match.end > begin : match.begin >= begin) return;
        floor_ = queue_.settle_one().end;
    }
}

/// Brings the exact walk to `place`. Either way costs at most the distance, even with the threads
/// that are then dropped.
void Selector::catch_up(Place place) noexcept {
    if (place.at <= floor_) {
        exact_ = {place.at, 0};
    } else if (exact_.at <= begin_of(place)) {
        exact_ = place;
    }
    for (; exact_.at < place.at; ++exact_.at) {
        exact_.state = table_.next(exact_.state, text_[exact_.at]);
    }
}

/// Leaves the exact walk at `place`, led by a thread that matters, and settles all before that.
void Selector::drop_idle_threads(Place place, bool is_weighed) {
    for (catch_up(place);; exact_.state = table_.restart(exact_.state)) {
        const std::uint64_t begin = begin_of(exact_);
        settle_before(begin);
        if (exact_.at <= floor_) exact_.state = 0;
        if (exact_.state == 0 || matters(begin, is_weighed)) return;
    }
}

/// Whether the exact walk's leading thread, which is from `begin`, can still change the answer.
bool Selector::matters(std::uint64_t begin, bool is_weighed) const {
    if (!may_begin(begin)) return false;
    const std::span<const Match> waiting = queue_.waiting();
    const bool is_tied = rule_ == Overlap::first && !waiting.empty() && waiting[0].begin == begin;
    const auto rival = is_tied ? static_cast<std::uint32_t>(waiting[0].pattern) : no_pattern;
    if (!is_weighed && tables_.leading_pattern(exact_.state) < rival) return true;
    return tables_.can_reach(exact_.state, rival);
}

/// At the chunk's end, settles all that can be. Returns whether nothing is left to report.
bool Selector::rest() {
    if (text_.is_last) scanned_.state = 0;
    drop_idle_threads(scanned_, true);
    if (queue_.has_settled()) return false;
    go_to(exact_);
    is_resting_ = true;
    return true;
}

}  // namespace kmpdfa::detail
