// Searching a whole text.
//
// find and find_last read windows that grow away from where they start. So a near match costs
// neither the encoding of a long str nor the interpreter's lock, and a loop of finds is linear.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "definitions.hpp"
#include "lock.hpp"
#include "match_object.hpp"
#include "names.hpp"
#include "throwing.hpp"

namespace kmpdfa::python {
namespace {

/// The reaches of successive windows. They grow fast, so what is read twice is a bounded share.
class Reach {
public:
    /// The first reach is a little more than `least`.
    explicit Reach(std::size_t least) noexcept : units_(least + line) {}

    /// The next reach, or all of `room`.
    std::size_t next(std::size_t room) noexcept {
        const std::size_t units = (std::min)(units_, room);
        units_ = units > room / growth ? room : units * growth;
        return units;
    }

private:
    static constexpr std::size_t line = 128;  // a short text takes one window
    static constexpr std::size_t growth = 4;

    std::size_t units_;
};

/// The units from `first` to `last`, and around them all that decides where a match may stand.
Window window_around(const Automaton& automaton, const Text& text, std::size_t first,
                     std::size_t last) {
    first -= (std::min)(first, word_context);
    return {text, first - first % automaton.alignment(),
            (std::min)(last + word_context, text.size())};
}

Match located(Window& window, Match match) {
    window.locate({&match, 1});
    return match;
}

std::optional<Match> first_match(const Automaton& automaton, const Text& text, std::size_t first,
                                 Overlap overlap) {
    for (Reach reach(0);;) {
        const std::size_t last = first + reach.next(text.size() - first);
        const bool is_last = last == text.size();
        const Unlocked unlocked(last - first);
        Window window = window_around(automaton, text, first, last);
        const auto [match, open_bytes] =
            find_in_piece(automaton, window.bytes(), window.byte_of(first), overlap, is_last);
        if (match) return located(window, *match);
        if (is_last) return std::nullopt;
        first = last - (std::min)(last - first, open_bytes);  // a unit has at least one byte
    }
}

/// Only the text a margin before a match can tell that no longer pattern ends after it.
std::optional<Match> last_match(const Automaton& automaton, const Text& text, std::size_t last) {
    const std::size_t margin = margin_of(automaton);
    for (Reach reach(2 * margin);;) {
        const std::size_t first = last - reach.next(last);
        const Unlocked unlocked(last - first);
        Window window = window_around(automaton, text, first, last);
        const auto match = find_last_in(automaton, window.bytes(), window.byte_of(last));
        if (match && (first == 0 || match->end >= margin)) return located(window, *match);
        if (first == 0) return std::nullopt;
        if (!match) last = first + margin;
    }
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
    constexpr std::size_t most = std::size_t{1} << 16;  // stays in cache; the lock is taken seldom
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
            if (batch.size() == most) {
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
