#include <boost/test/unit_test.hpp>

#include <map>
#include <random>
#include <string>
#include <vector>

#include <kmpdfa/automaton.hpp>
#include <kmpdfa/static.hpp>

#include "support/oracle.hpp"

BOOST_AUTO_TEST_SUITE(static_tables)

using namespace kmpdfa;
using test::Patterns;

/// What one static automaton gave, as plain values, so that the checks are compiled once.
struct Answers {
    Patterns patterns;
    Options options;
    std::size_t table_bytes;
    std::size_t max_length;
    std::vector<State> steps;
    std::vector<std::vector<std::size_t>> endings;

    std::string text;
    std::map<Overlap, std::vector<Match>> by_rule;
    std::vector<Match> streamed;
    std::uint64_t count;
    std::optional<Match> first_from_middle;
};

/// Pieces of the patterns, some in the other case, so that matches and near misses are common.
std::string text_from(const Patterns& patterns) {
    std::mt19937 random(1);
    std::string text;
    for (int piece = 0; piece < 200; ++piece) {
        const std::string& pattern = patterns[random() % patterns.size()];
        text += random() % 2 == 0 ? pattern : pattern.substr(0, 1 + random() % pattern.size());
        if (random() % 4 == 0) text.back() ^= 0x20;
    }
    return text;
}

template <class Dfa>
std::vector<Match> stream_through(Dfa dfa, std::string_view text) {
    std::vector<Match> matches;
    typename Dfa::state_type state = 0;
    for (std::size_t end = 0; end < text.size();) {
        end += dfa.scan(state, text.substr(end, 1 + end % 7));
        for (const std::size_t pattern : dfa.patterns_at(state)) {
            matches.push_back({end - dfa.pattern(pattern).size(), end, pattern});
        }
    }
    return matches;
}

template <class Range>
auto to_vector(const Range& range) {
    return std::vector(range.begin(), range.end());
}

template <class Dfa>
Answers answers_of(Dfa dfa) {
    Answers got{};
    for (std::size_t i = 0; i < dfa.pattern_count(); ++i) got.patterns.emplace_back(dfa.pattern(i));
    got.options = {dfa.ignore_case(), dfa.layout()};
    got.table_bytes = dfa.table_bytes();
    got.max_length = dfa.max_length();
    for (State state = 0; state < dfa.state_count(); ++state) {
        for (int byte = 0; byte < 256; ++byte) got.steps.push_back(dfa.next(state, byte));
        got.endings.push_back(to_vector(dfa.patterns_at(state)));
    }

    got.text = text_from(got.patterns);
    for (const Overlap rule :
         {Overlap::yes, Overlap::no, Overlap::longest, Overlap::first, Overlap::merge}) {
        got.by_rule[rule] = to_vector(dfa.find_all(got.text, rule));
    }
    got.streamed = stream_through(dfa, got.text);
    got.count = dfa.count(got.text);
    got.first_from_middle = dfa.find(got.text, got.text.size() / 2);
    return got;
}

/// The states are the library's, and the matches the oracle's.
void check(const Answers& got, const Patterns& patterns, const Options& options) {
    BOOST_TEST_INFO_SCOPE(patterns[0] << ", " << to_string(options.layout));
    const Automaton library = compile_set(patterns, options);
    BOOST_REQUIRE(got.patterns == patterns && got.endings.size() == library.state_count());
    BOOST_CHECK(got.options.ignore_case == options.ignore_case);
    BOOST_CHECK(got.options.layout == library.layout());
    BOOST_CHECK(got.max_length == library.max_length());
    // The library spends more on a set in the failure layout, for speed.
    const bool has_edges = patterns.size() > 1 && options.layout == Layout::failure;
    BOOST_CHECK(got.table_bytes == (has_edges ? 3 * library.state_count() : library.table_bytes()));

    std::vector<State> steps;
    for (State state = 0; state < library.state_count(); ++state) {
        for (int byte = 0; byte < 256; ++byte) steps.push_back(library.next(state, byte));
        BOOST_CHECK(got.endings[state] == library.patterns_at(state));
    }
    BOOST_CHECK(got.steps == steps);

    for (const auto& [rule, matches] : got.by_rule) {
        BOOST_CHECK(matches == test::naive_matches(patterns, got.text, rule, options.ignore_case));
    }
    BOOST_CHECK(got.streamed == got.by_rule.at(Overlap::yes));
    BOOST_CHECK(got.count == got.streamed.size() && got.count > 0);
    BOOST_CHECK(got.first_from_middle == library.find(got.text, got.text.size() / 2));
}

template <Options Chosen>
void check_pattern() {
    check(answers_of(static_automaton<"aB@\0\xff"
                                      "aB@",
                                      Chosen>()),
          {{"aB@\0\xff"
            "aB@",
            8}},
          Chosen);
}

template <Options Chosen>
void check_set() {
    check(answers_of(static_automaton<Chosen, "he", "sHe", "\xff", "hers", "he", "She", "e">()),
          {"he", "sHe", "\xff", "hers", "he", "She", "e"}, Chosen);
}

BOOST_AUTO_TEST_CASE(a_pattern_in_every_layout) {
    check_pattern<Options{}>();
    check_pattern<Options{.ignore_case = true, .layout = Layout::classes}>();
    check_pattern<Options{.layout = Layout::failure}>();
    check_pattern<Options{.ignore_case = true, .layout = Layout::failure}>();
}

BOOST_AUTO_TEST_CASE(a_set_in_every_layout) {
    check_set<Options{.ignore_case = true}>();
    check_set<Options{.layout = Layout::classes}>();
    check_set<Options{.layout = Layout::failure}>();
    check_set<Options{.ignore_case = true, .layout = Layout::failure}>();
}

BOOST_AUTO_TEST_CASE(a_set_whose_patterns_overlap_in_every_way) {
    constexpr Options options{.layout = Layout::failure};
    check(answers_of(static_automaton<"ab", "abaab", "aba", "baa", "bbabb", "aabaaba", options>()),
          {"ab", "abaab", "aba", "baa", "bbabb", "aabaaba"}, options);
}

template <std::size_t Length>
void check_run() {
    constexpr auto run = [] {
        std::array<char, Length> bytes{};
        bytes.fill('a');
        return bytes;
    }();
    constexpr Options options{.layout = Layout::classes};
    check(answers_of(static_automaton<run, options>()), {std::string(Length, 'a')}, options);
}

BOOST_AUTO_TEST_CASE(either_side_of_the_widening_of_cells) {
    check_run<255>();
    check_run<256>();
}

BOOST_AUTO_TEST_SUITE_END()
