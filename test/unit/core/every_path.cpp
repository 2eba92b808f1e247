#include "unit/core/every_path.hpp"

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <optional>
#include <utility>

namespace kmpdfa::test {
namespace {

// Keeps the tests quick and small where patterns are long.
constexpr std::size_t max_dense_pattern_bytes = 70'000;

std::string describe(const Automaton& dfa, std::string_view text, Overlap overlap) {
    return std::string(to_string(dfa.layout())) + " on " + std::string(dfa.instruction_set()) +
           (overlap == Overlap::no ? ", no overlap, " : ", ") +
           std::to_string(dfa.pattern_count()) + " from '" +
           std::string(dfa.pattern().substr(0, 80)) + "' in " + std::to_string(text.size()) +
           " bytes from '" + std::string(text.substr(0, 80)) + "'";
}

/// The state after each number of bytes, stepped by hand.
std::vector<State> states_by_hand(const Automaton& dfa, std::string_view text, Overlap overlap) {
    std::vector<State> states{0};
    for (const char byte : text) {
        const State next = dfa.next(states.back(), byte);
        states.push_back(overlap == Overlap::no && dfa.is_match(next) ? 0 : next);
    }
    return states;
}

/// Feeds chunks of mixed sizes, with or without stops, and at times moves to a resumed stream.
/// Returns nothing if the stream is ever in another state than the plain walk.
std::optional<std::vector<Match>> streamed_roughly(const Automaton& dfa, std::string_view text,
                                                   Overlap overlap,
                                                   const std::vector<State>& states,
                                                   std::mt19937& random) {
    std::vector<Match> found;
    const std::size_t largest = std::size_t{2} << random() % 17;
    const std::size_t stop_every = random() % 2 == 0 ? 0 : 1 + random() % 200;
    const auto keep = [&](Match match) { found.push_back(match); };
    const auto keep_or_stop = [&](Match match) {
        keep(match);
        return found.size() % stop_every == 0 ? Flow::stop : Flow::proceed;
    };

    Stream stream(dfa, overlap);
    while (stream.offset() < text.size() || stream.save().pending != 0) {
        // A copy, so that reading outside the chunk shows under AddressSanitizer.
        const std::string_view piece = text.substr(stream.offset(), random() % largest);
        const std::vector<char> chunk(piece.begin(), piece.end());
        const std::uint64_t before = stream.offset();
        const std::size_t consumed =
            stop_every == 0 ? stream.feed(chunk, keep) : stream.feed(chunk, keep_or_stop);
        if (stream.offset() != before + consumed || stream.state() != states[stream.offset()]) {
            return std::nullopt;
        }
        if (random() % 64 == 0) {
            const Stream::Checkpoint checkpoint = stream.save();
            stream = Stream(dfa, overlap);
            stream.resume(checkpoint);
        }
    }
    return found;
}

/// The first front end that disagrees with the oracle, or null.
const char* first_wrong_path(const Automaton& dfa, std::string_view text, Overlap overlap,
                             const std::vector<Match>& expected, const std::vector<State>& states,
                             std::mt19937& random) {
    if (!std::ranges::equal(dfa.find_all(text, overlap), expected)) return "find_all";
    if (dfa.count(text, overlap) != expected.size()) return "count";
    if (dfa.contains(text) == expected.empty()) return "contains";
    if (streamed(dfa, text, overlap, text.size(), 1) != expected) return "one feed";
    if (streamed_roughly(dfa, text, overlap, states, random) != expected) return "a rough stream";
    if (overlap == Overlap::no) return nullptr;

    const std::size_t from = random() % (text.size() + 2);
    const auto first = std::ranges::find_if(expected, [&](Match m) { return m.begin >= from; });
    const auto wanted = first == expected.end() ? std::nullopt : std::optional(*first);
    return dfa.find(text, from) == wanted ? nullptr : "find";
}

}  // namespace

std::vector<Automaton> every_automaton(const Patterns& patterns, bool ignore_case) {
    std::vector<Automaton> automata;
    for (const Layout layout : {Layout::classes, Layout::dense, Layout::failure}) {
        if (layout == Layout::dense && patterns[0].size() > max_dense_pattern_bytes) continue;
        automata.push_back(compile_set(patterns, {ignore_case, layout, Strategy::walk}));
        std::string_view last;
        for (const char* const name : {"scalar", "neon", "ssse3", "avx2", "avx512"}) {
            const Cap cap(name);
            const std::string_view taken = compile("a").instruction_set();
            if (std::exchange(last, taken) == taken) continue;
            automata.push_back(compile_set(patterns, {ignore_case, layout}));
        }
    }
    return automata;
}

std::vector<Match> streamed(const Automaton& dfa, std::string_view text, Overlap overlap,
                            std::size_t first_size, std::size_t chunk_size) {
    std::vector<Match> found;
    Stream stream(dfa, overlap);
    for (std::size_t size = first_size; stream.offset() < text.size(); size = chunk_size) {
        stream.feed(text.substr(stream.offset(), size), [&](Match m) { found.push_back(m); });
    }
    return found;
}

void check_every_path(const std::vector<Automaton>& automata, std::string_view text,
                      std::mt19937& random) {
    const Automaton& first = automata.front();
    Patterns patterns;
    for (std::size_t i = 0; i < first.pattern_count(); ++i) patterns.emplace_back(first.pattern(i));

    for (const Overlap overlap : {Overlap::yes, Overlap::no}) {
        const auto expected = naive_matches(patterns, text, overlap, first.ignore_case());
        const std::vector<State> states = states_by_hand(first, text, overlap);
        for (const Automaton& dfa : automata) {
            const char* const wrong =
                first_wrong_path(dfa, text, overlap, expected, states, random);
            BOOST_REQUIRE_MESSAGE(
                wrong == nullptr,
                (wrong == nullptr ? "" : wrong + (" of " + describe(dfa, text, overlap))));
        }
    }
}

}  // namespace kmpdfa::test
