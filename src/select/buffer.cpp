// The searches of a whole buffer that are not inline.
#include <algorithm>
#include <new>

#include <kmpdfa/automaton.hpp>
#include <kmpdfa/detail/backward_search.hpp>

#include "select/selector.hpp"
#include "variant.hpp"

namespace kmpdfa {
namespace detail {
namespace {

// The sizes of the blocks that find_last searches. The first is so short that an engine needs no
// set-up for it. The largest makes the cost of entering an engine negligible, and still fits the
// level 2 cache. Both are estimates; test/bench/rule_workloads.cpp measures the result.
constexpr std::uint64_t first_block_bytes = 1024;
constexpr std::uint64_t max_block_bytes = 512 << 10;

static_assert(sizeof(Selector) <= sizeof(BufferSelection));
static_assert(alignof(Selector) <= alignof(BufferSelection));

Selector& selector_in(std::byte* room) noexcept {
    return *std::launder(reinterpret_cast<Selector*>(room));
}

/// The last occurrence that lies within [from, until), by the engine alone.
std::optional<Match> last_hit(const Machine& machine, Bytes text, std::size_t from,
                              std::size_t until, Scratch& scratch) noexcept {
    Scan scan{text.data(), until, from, 0, Overlap::yes, false};
    Hit hits[batch_size];
    Hit last{};
    while (scan.at < scan.size) {
        const std::size_t count = machine.advance(scan, scratch, hits, batch_size);
        if (count != 0) last = hits[count - 1];
    }
    if (last.end == 0) return std::nullopt;
    const Reports& reports = machine.reports;
    std::uint32_t report = reports.first_report(last.state);
    while (reports.next_report(report) != no_pattern) report = reports.next_report(report);
    return reports.match(reports.pattern_of(report), last.end);
}

/// The same, of those that meet the criteria.
std::optional<Match> last_selected(const Machine& machine, Criteria criteria, Bytes text,
                                   std::size_t from, std::size_t until) noexcept {
    Selector selector(machine, criteria, Overlap::yes);
    const Bytes known(text.data(), std::min(text.size(), until + word_context));
    std::optional<Match> last;
    // An offset may end thousands of matches, and only those at the last offset matter. So the
    // first search takes one match at each offset, and a second takes all of those at the last.
    const auto search = [&](std::uint64_t begin, std::uint64_t end) {
        selector.open_buffer(known, static_cast<std::size_t>(begin), false);
        for (const Match* match = selector.next(); match != nullptr && match->end <= end;
             match = selector.next()) {
            last = *match;
            if (match->end < end) selector.skip_shorter();
        }
    };
    search(from, until);
    if (last && last->end < until) search(last->begin, last->end);
    return last;
}

}  // namespace

bool agrees_with_no(const Machine& machine, Overlap overlap) noexcept {
    return overlap != Overlap::merge && !compiled_of(machine).rule_tables.nests();
}

void BufferSelection::open(const Machine& machine, Criteria criteria, Bytes text,
                           Overlap overlap) noexcept {
    (new (room_) Selector(machine, criteria, overlap))->open_buffer(text, 0, false);
}

void BufferSelection::copy(const BufferSelection& other) noexcept {
    std::launder(reinterpret_cast<const Selector*>(other.room_))->copy_buffer_search(room_);
}

void BufferSelection::close() noexcept {
    selector_in(room_).~Selector();
}

const Match* BufferSelection::next() noexcept {
    return selector_in(room_).next();
}

}  // namespace detail

std::optional<Match> Automaton::find(Bytes text, std::size_t from, Overlap overlap) const noexcept {
    if (detail::engine_rule(*machine_, criteria_, overlap)) return find(text, from);
    if (from >= text.size()) return std::nullopt;
    detail::Selector selector(*machine_, criteria_, overlap);
    selector.open_buffer(text, from, true);
    const Match* const match = selector.next();
    return match != nullptr ? std::optional(*match) : std::nullopt;
}

std::optional<Match> Automaton::find_last(Bytes text, std::size_t until) const noexcept {
    const std::uint64_t lead_in = max_length() - 1;
    const detail::GrowingSizes sizes{.next = detail::first_block_bytes + lead_in,
                                     .growth = 4,
                                     .largest = std::max(detail::max_block_bytes, 16 * lead_in)};
    detail::Scratch scratch;
    const auto search = [&](std::uint64_t begin, std::uint64_t end) {
        const auto from = static_cast<std::size_t>(begin);
        const auto to = static_cast<std::size_t>(end);
        return criteria_.any() ? detail::last_selected(*machine_, criteria_, text, from, to)
                               : detail::last_hit(*machine_, text, from, to, scratch);
    };
    return detail::search_backward(0, std::min(until, text.size()), lead_in, sizes, search);
}

std::uint64_t Automaton::count(Bytes text, Overlap overlap) const noexcept {
    std::uint64_t count = 0;
    for ([[maybe_unused]] const Match match : find_all(text, overlap)) ++count;
    return count;
}

}  // namespace kmpdfa
