#include "searches.hpp"

#include <kmpdfa/splitter.hpp>
#include <kmpdfa/stream.hpp>

namespace kmpdfa::test {
namespace {

std::uint64_t count(const Automaton& dfa, std::string_view text, Overlap rule) {
    return dfa.count(text, rule);
}

std::uint64_t find(const Automaton& dfa, std::string_view text, Overlap rule) {
    return dfa.find(text, 0, rule) ? 1 : 0;
}

std::uint64_t find_last(const Automaton& dfa, std::string_view text, Overlap /*rule*/) {
    return dfa.find_last(text) ? 1 : 0;
}

/// Feeds a stream `Chunk` bytes at a time, and answers every match with `Answer`.
template <std::size_t Chunk, Flow Answer>
std::uint64_t feed(const Automaton& dfa, std::string_view text, Overlap rule) {
    std::uint64_t matches = 0;
    const auto on_match = [&](Match) {
        ++matches;
        if constexpr (Answer == Flow::stop) return Answer;
    };
    Stream stream(dfa, rule);
    while (!text.empty()) text.remove_prefix(stream.feed(text.substr(0, Chunk), on_match));
    while (!stream.finish(on_match)) continue;
    return matches;
}

/// The chunks are shorter than the long patterns, so that bytes are held back across them.
std::uint64_t split(const Automaton& dfa, std::string_view text, Overlap rule) {
    constexpr std::size_t chunk = 61;
    std::uint64_t matches = 0;
    const auto on_data = [](std::string_view) {};
    const auto on_match = [&](Match) { ++matches; };
    Splitter splitter(dfa, rule);
    while (!text.empty()) {
        text.remove_prefix(splitter.feed(text.substr(0, chunk), on_data, on_match));
    }
    splitter.finish(on_data, on_match);
    return matches;
}

/// Gives every line of 64 bytes a stream of its own, made as kmpdfa_stream_new makes it.
std::uint64_t new_streams(const Automaton& dfa, std::string_view text, Overlap rule) {
    for (std::size_t at = 0; at < text.size(); at += 64) {
        dfa.prepare(rule);
        Stream(dfa, rule).start_at(at);
    }
    return 0;
}

std::uint64_t find_again(const Automaton& dfa, std::string_view text, Overlap /*rule*/) {
    std::uint64_t matches = 0;
    for (std::size_t from = 0;; ++matches) {
        const Match match = dfa.find(text, from).value_or(Match{});
        if (match.end == 0) return matches;
        from = static_cast<std::size_t>(match.begin) + 1;
    }
}

// docs/rules.md names the cases whose time may follow the occurrences, and not the matches.

bool unless_occurrences_are_sifted(const Automaton& dfa, Overlap rule) {
    const bool has_criteria = detail::criteria_of(dfa).any();
    return rule != Overlap::yes || !has_criteria || dfa.pattern_count() == 1;
}

bool unless_words_are_stopped(const Automaton& dfa, Overlap rule) {
    return unless_occurrences_are_sifted(dfa, rule) &&
           (!detail::criteria_of(dfa).reads_neighbours() || dfa.pattern_count() == 1);
}

bool under_yes(const Automaton& /*dfa*/, Overlap rule) {
    return rule == Overlap::yes;
}

bool always(const Automaton& /*dfa*/, Overlap /*rule*/) {
    return true;
}

bool unless_yes(const Automaton& /*dfa*/, Overlap rule) {
    return rule != Overlap::yes;
}

constexpr Search searches[] = {
    {"count", count, unless_occurrences_are_sifted},
    {"find", find, unless_occurrences_are_sifted},
    {"find_last", find_last, under_yes},
    {"feed-bytes", feed<1, Flow::proceed>, unless_occurrences_are_sifted},
    {"feed-packets", feed<1500, Flow::proceed>, unless_occurrences_are_sifted},
    {"feed-and-stop", feed<SIZE_MAX, Flow::stop>, unless_words_are_stopped},
    {"split", split, unless_yes},
    {"new-streams", new_streams, always},
};

}  // namespace

std::span<const Search> linear_searches() {
    return searches;
}

const Search quadratic_search{"find-again", find_again, under_yes};

}  // namespace kmpdfa::test
