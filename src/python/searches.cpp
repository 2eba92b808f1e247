// Searching a whole text. Offsets count *units*: the characters of a str, or the bytes of a buffer.
//
// find and find_last do not take the text whole. They search a window of it, and then ever larger
// windows further on. So a nearby match is found without encoding a long str as UTF-8 and without
// releasing the interpreter's lock, and a loop of finds takes linear time.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include <kmpdfa/detail/backward_search.hpp>

#include "definitions.hpp"
#include "lock.hpp"
#include "match_object.hpp"
#include "names.hpp"
#include "throwing.hpp"

namespace kmpdfa::python {
namespace {

// The first window holds a line of text, so that a short text needs only one. Later windows grow
// fast, so that little of the text is read twice. Neither number was tuned by a benchmark.
constexpr std::uint64_t first_window_units = 128;
constexpr std::uint64_t window_growth = 4;

/// A window on the units from `first` to `last`. It also holds the characters on either side, and
/// begins at a multiple of the alignment, so that the tests of where a match may stand work in it.
Window window_around(const Automaton& automaton, const Text& text, std::size_t first,
                     std::size_t last) {
    first -= (std::min)(first, word_context);
    return {text, first - first % automaton.alignment(),
            (std::min)(last + word_context, text.size())};
}

/// The match, with its offsets changed from bytes of the window to units of the text.
Match located(Window& window, Match match) {
    window.locate({&match, 1});
    return match;
}

std::optional<Match> first_match(const Automaton& automaton, const Text& text, std::size_t first,
                                 Overlap overlap) {
    for (detail::GrowingSizes sizes{first_window_units, window_growth, text.size()};;) {
        const std::size_t last =
            first + (std::min)(static_cast<std::size_t>(sizes.take()), text.size() - first);
        const bool is_last = last == text.size();
        const Unlocked unlocked(last - first);
        Window window = window_around(automaton, text, first, last);
        const auto [match, open_bytes] =
            find_in_chunk(automaton, window.bytes(), window.byte_of(first), overlap, is_last);
        if (match) return located(window, *match);
        if (is_last) return std::nullopt;
        first = last - (std::min)(last - first, open_bytes);  // a unit has at least one byte
    }
}

std::optional<Match> last_match(const Automaton& automaton, const Text& text, std::size_t end) {
    const auto search = [&](std::uint64_t from, std::uint64_t until) -> std::optional<Match> {
        const auto first = static_cast<std::size_t>(from);
        const auto last = static_cast<std::size_t>(until);
        const Unlocked unlocked(last - first);
        Window window = window_around(automaton, text, first, last);
        const auto match = find_last_in(automaton, window.bytes(), window.byte_of(last));
        if (!match) return std::nullopt;
        return located(window, *match);
    };
    const std::size_t margin = margin_of(automaton);
    return detail::search_backward(0, end, margin, {margin + first_window_units, window_growth},
                                   search);
}

py::object find(const Automaton& automaton, const py::object& given, const py::object& start,
                std::string_view overlap) {
    const Text text(given, automaton);
    const auto match = first_match(automaton, text, text.offset_of(start), overlap_named(overlap));
    return match ? to_object(*match) : py::none();
}

py::object find_last(const Automaton& automaton, const py::object& given, const py::object& end) {
    const Text text(given, automaton);
    const auto match =
        last_match(automaton, text, end.is_none() ? text.size() : text.offset_of(end));
    return match ? to_object(*match) : py::none();
}

/// The longest match at one end of the text. Only a longest pattern's worth of it is encoded.
template <bool IsSuffix>
py::object find_at_end(const Automaton& automaton, const py::object& given) {
    const Text text(given, automaton);
    const std::size_t reach = (std::min)(automaton.max_length(), text.size());
    const std::size_t first = IsSuffix ? text.size() - reach : 0;
    std::optional<Match> match;
    {
        const Unlocked unlocked(reach);
        Window window = window_around(automaton, text, first, first + reach);
        automaton.prepare(Overlap::yes);
        match = IsSuffix ? automaton.find_suffix(window.bytes())
                         : automaton.find_prefix(window.bytes());
        if (match) match = located(window, *match);
    }
    return match ? to_object(*match) : py::none();
}

bool contains(const Automaton& automaton, const py::object& given) {
    return first_match(automaton, Text(given, automaton), 0, Overlap::no).has_value();
}

/// Finds a batch of matches at a time, and holds the lock only to make their objects.
py::object find_all(const Automaton& automaton, const py::object& given, std::string_view overlap) {
    // An estimate: a batch still fits the cache, and the lock is seldom taken.
    constexpr std::size_t max_batch_matches = std::size_t{1} << 16;
    const Text text(given, automaton);
    const Overlap rule = overlap_named(overlap);
    py::object all;
    std::vector<Match> batch;
    const auto deliver = [&] {
        py::list more = to_list(batch);
        if (all) {
            all += more;
        } else {
            all = std::move(more);
        }
        batch.clear();
    };
    {
        Unlocked unlocked(text.size());
        Window window(text);
        for_each_match(automaton, window.bytes(), rule, [&](Match match) {
            if (batch.empty()) batch.reserve(few_matches);
            if (batch.size() == max_batch_matches) {
                window.locate(batch);
                unlocked.with_lock(deliver);
            }
            batch.push_back(match);
        });
        window.locate(batch);
    }
    deliver();
    return all;
}

std::uint64_t count(const Automaton& automaton, const py::object& given, std::string_view overlap) {
    const Text text(given, automaton);
    const Overlap rule = overlap_named(overlap);
    const Unlocked unlocked(text.size());
    std::uint64_t matches = 0;
    for_each_match(automaton, Window(text).bytes(), rule, [&](Match /*match*/) { ++matches; });
    return matches;
}

}  // namespace

void define_searches(py::class_<Automaton>& automaton) {
    using namespace py::literals;
    automaton
        .def("find", &find, "text"_a, "start"_a = 0, "overlap"_a = "no",
             "The first match that begins at or after `start`, or None. By default that is the one "
             "that ENDS first; to ask whether a text begins with a pattern, use find_prefix().")
        .def("find_prefix", &find_at_end<false>, "text"_a,
             "The longest match that begins the text, or None.")
        .def("find_suffix", &find_at_end<true>, "text"_a,
             "The longest match that ends the text, or None.")
        .def("find_last", &find_last, "text"_a, "end"_a = py::none(),
             "The last match of overlap='yes' that ends by `end`, or None.")
        .def("contains", &contains, "text"_a, "Whether there is any match.")
        .def("find_all", &find_all, "text"_a, "overlap"_a = "yes", "A list of the matches.")
        .def("count", &count, "text"_a, "overlap"_a = "yes", "The number of matches.");
}

}  // namespace kmpdfa::python
