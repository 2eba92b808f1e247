// The searches of a whole buffer that are not inline.
#include <algorithm>
#include <new>

#include <kmpdfa/automaton.hpp>

#include "select/selector.hpp"
#include "variant.hpp"

namespace kmpdfa {
namespace detail {
namespace {

// find_last searches blocks from the end. The first is what an engine takes with no set-up; they
// grow until entering an engine costs nothing, and still fit the L2 cache.
constexpr std::size_t first_block_bytes = 1024;
constexpr std::size_t max_block_bytes = std::size_t{512} << 10;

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
    // Only the last end needs all of its matches, and an earlier one may have thousands.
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
    // A block has all the occurrences that end more than `overhang` bytes into it.
    const std::size_t overhang = max_length() - 1;
    const std::size_t largest = std::max(detail::max_block_bytes, 16 * overhang);
    detail::Scratch scratch;
    until = std::min(until, text.size());
    for (std::size_t block = detail::first_block_bytes + overhang;;
         block = std::min(4 * block, largest)) {
        const std::size_t from = until - std::min(until, block + overhang);
        const std::optional<Match> last =
            criteria_.any() ? detail::last_selected(*machine_, criteria_, text, from, until)
                            : detail::last_hit(*machine_, text, from, until, scratch);
        if (from == 0 || (last && last->end > from + overhang)) return last;
        until = from + overhang;
    }
}

std::uint64_t Automaton::count(Bytes text, Overlap overlap) const noexcept {
    std::uint64_t count = 0;
    for ([[maybe_unused]] const Match match : find_all(text, overlap)) ++count;
    return count;
}

}  // namespace kmpdfa
