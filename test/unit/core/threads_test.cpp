// One automaton shared by threads. `tools/check threads` runs this suite under ThreadSanitizer.
#include <boost/test/unit_test.hpp>

#include <future>

#include "unit/core/every_path.hpp"

BOOST_AUTO_TEST_SUITE(threads)

using namespace kmpdfa;
using namespace kmpdfa::test;

BOOST_AUTO_TEST_CASE(threads_share_an_automaton) {
    std::mt19937 random(7);
    std::string text(30'000, 'a');
    for (char& byte : text) byte = "aaab"[random() % 4];

    for (const Patterns& patterns : {Patterns{"aabaaabaa"}, Patterns{"abba", "baaab"}}) {
        const std::vector<Match> expected = naive_matches(patterns, text);
        for (const Automaton& dfa : every_automaton(patterns)) {
            const auto search = [&](std::size_t chunk_size) {
                return std::ranges::equal(dfa.find_all(text), expected) &&
                       streamed(dfa, text, Overlap::yes, 0, chunk_size) == expected;
            };
            std::vector<std::future<bool>> results;
            for (const std::size_t chunk_size : {1U, 50U, 5000U}) {
                results.push_back(std::async(std::launch::async, search, chunk_size));
            }
            for (std::future<bool>& agrees : results) BOOST_TEST(agrees.get());
        }
    }
}

BOOST_AUTO_TEST_CASE(threads_race_to_build_a_rules_tables) {
    // Too many states for the tables to be built when compiling.
    Patterns patterns{std::string(20'000, 'a') + 'b'};
    for (std::string run = "a"; run.size() < 20; run += 'a') patterns.push_back(run);
    const std::string text(5000, 'a');
    const Automaton dfa = compile_set(patterns, {.layout = Layout::classes});

    std::vector<std::future<bool>> results;
    for (const Overlap overlap :
         {Overlap::longest, Overlap::longest, Overlap::first, Overlap::merge}) {
        results.push_back(std::async(std::launch::async, [&, overlap] {
            return std::ranges::equal(dfa.find_all(text, overlap),
                                      naive_matches(patterns, text, overlap));
        }));
    }
    for (std::future<bool>& agrees : results) BOOST_TEST(agrees.get());
}

BOOST_AUTO_TEST_CASE(threads_race_to_prepare_and_to_borrow_room) {
    // So many matches wait that a buffer search takes the room that the automaton keeps.
    const Patterns patterns{"a", std::string(20'000, 'a') + 'b'};
    const std::string text(2000, 'a');
    const Automaton dfa = compile_set(patterns, {.layout = Layout::failure});

    std::vector<std::future<bool>> results;
    for (const Overlap overlap : {Overlap::longest, Overlap::first, Overlap::merge}) {
        const std::vector<Match> expected = naive_matches(patterns, text, overlap);
        results.push_back(std::async(std::launch::async, [&, overlap, expected] {
            return std::ranges::equal(dfa.find_all(text, overlap), expected) &&
                   dfa.count(text, overlap) == expected.size();
        }));
        results.push_back(std::async(std::launch::async, [&, overlap, expected] {
            dfa.prepare(overlap);
            std::vector<Match> found;
            const auto keep = [&](Match match) { found.push_back(match); };
            Stream stream(dfa, overlap);
            stream.feed(text, keep);
            stream.finish(keep);
            return found == expected;
        }));
    }
    for (std::future<bool>& agrees : results) BOOST_TEST(agrees.get());
}

BOOST_AUTO_TEST_SUITE_END()
