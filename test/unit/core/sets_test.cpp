// Large sets: the failure layout against the rows, and the tiers of their filter.
#include <boost/test/unit_test.hpp>

#include <array>
#include <random>
#include <string>

#include "support/criteria_oracle.hpp"
#include "unit/core/every_path.hpp"

BOOST_AUTO_TEST_SUITE(sets)

using namespace kmpdfa;
using namespace kmpdfa::test;

struct Lists {
    std::mt19937 random{10};

    std::size_t between(std::size_t least, std::size_t most) {
        return least + random() % (most - least + 1);
    }

    /// Bytes from 'A' on, of `alphabet` values.
    std::string noise(std::size_t alphabet, std::size_t size) {
        std::string bytes(size, '\0');
        for (char& byte : bytes) byte = static_cast<char>('A' + random() % alphabet);
        return bytes;
    }

    Patterns list(std::size_t count, std::size_t alphabet, std::size_t least, std::size_t most) {
        Patterns patterns(count);
        for (std::string& pattern : patterns) pattern = noise(alphabet, between(least, most));
        return patterns;
    }

    /// Filler that the filter passes quickly, with patterns and their pieces at this spacing.
    std::string text(const Patterns& patterns, std::size_t spacing, std::size_t size) {
        std::string result;
        while (result.size() < size) {
            const std::string& pattern = patterns[random() % patterns.size()];
            result += pattern.substr(0, random() % 2 == 0 ? between(0, pattern.size()) : SIZE_MAX);
            if (random() % 4 != 0) result.append(between(0, spacing), '.');
        }
        return result.substr(0, size);
    }

    /// Patterns of mixed lengths, of which the short ones lie within the long ones.
    Patterns nested_list(std::size_t count, std::size_t alphabet, std::size_t least) {
        Patterns patterns = list(count, alphabet, least + between(0, 30), least + 40);
        for (std::size_t left = between(0, count / 2); left > 0; --left) {
            const std::string outer = patterns[random() % count];
            const std::size_t size = std::min(between(least, least + 8), outer.size());
            patterns.push_back(outer.substr(between(0, outer.size() - size), size));
        }
        return patterns;
    }
};

BOOST_FIXTURE_TEST_CASE(the_failure_layout_has_the_states_of_the_rows, Lists) {
    for (const std::size_t alphabet : {1U, 2U, 3U, 40U, 256U}) {
        for (const std::size_t count : {2U, 9U, 600U}) {
            const Patterns patterns = list(count, alphabet, 1, count > 100 ? 4 : 40);
            const bool ignore_case = count == 9 || alphabet == 40;
            const Automaton rows = compile_set(patterns, {ignore_case, Layout::classes});
            const Automaton links = compile_set(patterns, {ignore_case, Layout::failure});
            BOOST_REQUIRE(links.state_count() == rows.state_count());
            std::size_t wrong = 0;
            for (State state = 0; state < rows.state_count(); ++state) {
                wrong += links.prefix(state) != rows.prefix(state);
                wrong += links.patterns_at(state) != rows.patterns_at(state);
                for (int byte = 0; byte < 256; ++byte) {
                    wrong += links.next(state, byte) != rows.next(state, byte);
                }
            }
            BOOST_TEST(wrong == 0U, count << " patterns of " << alphabet << " letters");
        }
    }
}

BOOST_FIXTURE_TEST_CASE(a_large_set_takes_linear_space, Lists) {
    const Automaton dfa = compile_set(list(2000, 256, 24, 24));
    BOOST_CHECK(dfa.layout() == Layout::failure);
    BOOST_TEST(dfa.table_bytes() < 2000U * 24 * 9);
}

BOOST_FIXTURE_TEST_CASE(the_plain_walk_keeps_rows_for_its_steady_steps, Lists) {
    const Patterns patterns = list(2000, 58, 30, 30);
    BOOST_CHECK(compile_set(patterns).layout() == Layout::failure);
    BOOST_CHECK(compile_set(patterns, {.strategy = Strategy::walk}).layout() == Layout::classes);
}

BOOST_FIXTURE_TEST_CASE(lists_of_mixed_lengths, Lists) {
    for (std::size_t trial = 0; trial < 36; ++trial) {
        const std::size_t alphabet = std::array{4U, 58U, 256U}[trial % 3];
        const Patterns patterns = nested_list(2 << trial % 8, alphabet, 1 + trial / 2);
        const std::vector<Automaton> automata = every_automaton(patterns, trial % 5 == 0);
        check_every_path(automata, text(patterns, 10, between(1, 600)), random);
        check_every_path(automata, text(patterns, 400, 12'000), random);
    }
}

BOOST_FIXTURE_TEST_CASE(lists_with_wildcards, Lists) {
    for (std::size_t trial = 0; trial < 24; ++trial) {
        const Patterns examples = nested_list(2 << trial % 4, 58, 1 + trial / 2);
        std::vector<Pattern> patterns;
        for (const std::string& example : examples) {
            Pattern& pattern = patterns.emplace_back();
            const std::size_t wild = between(trial % 3, 60);
            for (std::size_t i = 0; i < example.size(); ++i) {
                const auto byte = static_cast<std::uint8_t>(example[i]);
                const auto below = static_cast<std::uint8_t>(byte - (random() % 8 == 0 ? 1 : 0));
                i == wild ? pattern.add_any() : pattern.add_range(below, byte);
            }
        }
        const std::string whole = text(examples, 300, 6000);
        const bool ignore_case = trial % 5 == 0;
        const std::vector<Match> occurrences = naive_occurrences({patterns, ignore_case}, whole);
        for (const char* const name : {"scalar", "avx2"}) {
            const Cap cap(name);
            const Automaton dfa = compile_set(patterns, {ignore_case});
            for (const Overlap overlap : {Overlap::yes, Overlap::no}) {
                const std::vector<Match> expected = naive_rule(occurrences, overlap);
                BOOST_REQUIRE(!expected.empty());
                BOOST_CHECK(std::ranges::equal(dfa.find_all(whole, overlap), expected));
                BOOST_CHECK(streamed(dfa, whole, overlap, 150, 700) == expected);
            }
        }
    }
}

BOOST_FIXTURE_TEST_CASE(a_member_too_long_for_lanes_to_warm_up, Lists) {
    for (std::size_t trial = 0; trial < 6; ++trial) {
        // The short patterns make the filter give up, and the long ones span whole lanes.
        Patterns patterns = list(4, 2, 5 + trial, 9 + trial);
        patterns.push_back(noise(2, between(400, 1500)));
        patterns.push_back(patterns.back().substr(90, 200));
        patterns.emplace_back(between(400, 700), 'A');
        std::string whole;
        while (whole.size() < 40'000) whole += noise(2, between(0, 3000)) + text(patterns, 0, 900);
        check_every_path(every_automaton(patterns), whole, random);
    }
}

BOOST_AUTO_TEST_SUITE_END()
