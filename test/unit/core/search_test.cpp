// Every search path against the oracle.
#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <array>

#include "support/guarded.hpp"
#include "support/known_answers.hpp"
#include "unit/core/every_path.hpp"

BOOST_AUTO_TEST_SUITE(search)

using namespace kmpdfa;
using namespace kmpdfa::test;

/// Seeded patterns and texts, shaped to reach every loop and hand-over.
struct Inputs {
    std::mt19937 random{20};

    std::size_t below(std::size_t bound) { return random() % bound; }

    /// Up to `bound`, with small and large equally likely in magnitude.
    std::size_t size_up_to(std::size_t bound) {
        return 1 + below(std::max<std::size_t>(bound >> below(8), 1));
    }

    std::string letters(std::string_view alphabet, std::size_t size) {
        std::string result(size, '\0');
        for (char& byte : result) byte = alphabet[below(alphabet.size())];
        return result;
    }

    static std::string repeated(std::string_view unit, std::size_t size) {
        std::string result(size, '\0');
        for (std::size_t i = 0; i < size; ++i) result[i] = unit[i % unit.size()];
        return result;
    }

    /// Random, periodic, or periodic with one flaw.
    std::string pattern(std::string_view alphabet, std::size_t size) {
        if (below(3) == 0) return letters(alphabet, size);
        std::string result = repeated(letters(alphabet, 1 + below(5)), size);
        if (below(2) == 0) result[below(size)] = alphabet[below(alphabet.size())];
        return result;
    }

    /// Stretches of noise, of filler, of a pattern's opening repeated, and of its pieces and
    /// copies.
    std::string text(const Patterns& patterns, std::string_view alphabet, std::size_t size) {
        std::string result;
        while (result.size() < size) {
            const std::string& pattern = patterns[below(patterns.size())];
            const std::size_t stretch = size_up_to(size);
            switch (below(5)) {
                case 0: result += letters(alphabet, stretch); break;
                case 1: result.append(stretch, '.'); break;
                case 2:
                    result += repeated(pattern.substr(0, size_up_to(pattern.size())), stretch);
                    break;
                case 3: result += pattern; break;
                default:
                    for (const std::size_t end = result.size() + stretch; result.size() < end;) {
                        result += pattern.substr(0, 1 + below(pattern.size()));
                        result += letters(alphabet, below(2));
                    }
            }
        }
        return result.substr(0, size);
    }

    /// The last has letters in both cases, and the bytes that differ by the same bit and are none.
    std::string_view alphabet() {
        using namespace std::string_view_literals;
        constexpr std::array all{"ab"sv, "acgt"sv, "\0\xFF\x80 etaoin"sv, "aAzZ@`[{\xC1\xE1"sv};
        return all[below(all.size())];
    }
};

std::string two_letters(std::size_t size, std::size_t bits) {
    std::string result(size, 'a');
    for (std::size_t i = 0; i < size; ++i) result[i] = (bits >> i & 1) != 0 ? 'b' : 'a';
    return result;
}

BOOST_FIXTURE_TEST_CASE(known_answers_hold_at_every_split, Inputs) {
    for (const KnownAnswer& answer : known_answers()) {
        std::vector<Match> expected;
        expected.reserve(answer.starts.size());
        for (const auto start : answer.starts) {
            expected.push_back({start, start + answer.pattern.size(), 0});
        }

        const std::vector<Automaton> automata = every_automaton({answer.pattern});
        check_every_path(automata, answer.text, random);
        for (const Automaton& dfa : automata) {
            BOOST_CHECK_MESSAGE(streamed(dfa, answer.text, Overlap::yes, 1, 1) == expected,
                                answer.name);
            for (std::size_t split = 0; split <= answer.text.size(); ++split) {
                const auto found =
                    streamed(dfa, answer.text, Overlap::yes, split, answer.text.size());
                BOOST_CHECK_MESSAGE(found == expected, answer.name << " split at " << split);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(all_short_patterns_in_all_short_texts) {
    std::vector<std::string> strings;
    for (std::size_t size = 0; size <= 12; ++size) {
        for (std::size_t bits = 0; bits < std::size_t{1} << size; ++bits) {
            strings.push_back(two_letters(size, bits));
        }
    }
    for (const std::string& pattern : strings) {
        if (pattern.empty() || pattern.size() > 6) continue;
        const std::vector<Automaton> automata = every_automaton({pattern});
        std::size_t wrong = 0;
        for (const std::string& text : strings) {
            for (const Overlap overlap : {Overlap::yes, Overlap::no}) {
                const std::vector<Match> expected = naive_matches({pattern}, text, overlap);
                for (const Automaton& dfa : automata) {
                    wrong += !std::ranges::equal(dfa.find_all(text, overlap), expected);
                }
            }
        }
        BOOST_TEST(wrong == 0U, pattern);
    }
}

BOOST_FIXTURE_TEST_CASE(patterns_in_random_and_periodic_text, Inputs) {
    for (int trial = 0; trial < 200; ++trial) {
        const std::string_view from = alphabet();
        const Patterns one{pattern(from, size_up_to(trial % 4 == 0 ? 1200 : 40))};
        const std::vector<Automaton> automata = every_automaton(one, trial % 3 == 0);
        check_every_path(automata, text(one, from, size_up_to(400)), random);
        check_every_path(automata, text(one, from, size_up_to(40'000)), random);
    }
}

BOOST_FIXTURE_TEST_CASE(sets_in_random_and_periodic_text, Inputs) {
    for (int trial = 0; trial < 120; ++trial) {
        const std::string_view from = alphabet();
        const std::size_t shortest = 1 + below(6);
        Patterns set(1 + size_up_to(trial % 4 == 0 ? 200 : 12));
        for (std::string& member : set) {
            member = pattern(from, shortest + size_up_to(trial % 10 == 0 ? 400 : 12) - 1);
        }
        const std::vector<Automaton> automata = every_automaton(set, trial % 3 == 0);
        check_every_path(automata, text(set, from, size_up_to(400)), random);
        check_every_path(automata, text(set, from, size_up_to(12'000)), random);
    }
}

BOOST_FIXTURE_TEST_CASE(texts_longer_than_every_turn_and_lookahead, Inputs) {
    for (const Patterns& patterns :
         {Patterns{"aaaaaaaaaaaaaaaa"}, Patterns{letters("ab", 300)}, Patterns{"abba", "baaab"}}) {
        const std::string filler(300'000, '.');
        std::string whole = patterns[0] + filler;
        whole.append(text(patterns, "ab", 300'000)).append(filler).append(patterns[0]);
        check_every_path(every_automaton(patterns), whole, random);
    }
}

BOOST_FIXTURE_TEST_CASE(a_text_long_enough_for_narrower_loads, Inputs) {
    const Patterns one{"abbabaabbaab"};
    const std::string whole =
        one[0] + text(one, "abAB", 50'000) + std::string(2 << 20, '.') + one[0];
    for (const bool ignore_case : {false, true}) {
        const std::vector<Automaton> automata = every_automaton(one, ignore_case);
        for (const Overlap overlap : {Overlap::yes, Overlap::no}) {
            const std::vector<Match> expected = naive_matches(one, whole, overlap, ignore_case);
            for (const Automaton& dfa : automata) {
                BOOST_CHECK(std::ranges::equal(dfa.find_all(whole, overlap), expected));
                // The long chunk begins inside the first match, and ends inside the last.
                const std::size_t cut = 5;
                BOOST_CHECK(streamed(dfa, whole, overlap, cut, whole.size() - 2 * cut) == expected);
            }
        }
    }
}

BOOST_FIXTURE_TEST_CASE(lengths_where_cells_widen, Inputs) {
    for (const std::size_t size : {254U, 255U, 256U, 257U, 65'535U, 65'536U}) {
        const Patterns one{letters("ab", size)};
        const std::string whole = text(one, "ab", 20'000) + one[0] + one[0].substr(1) + one[0];
        check_every_path(every_automaton(one), whole, random);
    }
}

BOOST_FIXTURE_TEST_CASE(a_set_with_wide_cells, Inputs) {
    Patterns set(700);
    for (std::string& member : set) member = letters("acgt", 110);
    const Automaton dfa = compile_set(set);
    BOOST_TEST(dfa.state_count() > 65'536U);
    check_every_path({dfa}, text(set, "acgt", 20'000), random);
}

BOOST_FIXTURE_TEST_CASE(a_pattern_of_10_mib_is_found, Inputs) {
    const std::string huge = letters("abcdefghijklmnopqrstuvwxyz", std::size_t{10} << 20);
    const Automaton dfa = compile(huge);
    BOOST_CHECK(dfa.layout() == Layout::failure);
    BOOST_CHECK(dfa.find(huge.substr(0, 5000) + huge + "z") ==
                (Match{5000, 5000 + huge.size(), 0}));
}

BOOST_FIXTURE_TEST_CASE(nothing_outside_the_text_is_read, Inputs) {
    const GuardedPage memory;
    const std::size_t page = GuardedPage::size();
    char* const open = memory.data();

    std::vector<Patterns> cases{{"ab", "b"}, {"abab", "bbbba"}};
    for (const std::size_t size : {1U, 2U, 3U, 7U, 16U, 33U, 64U, 65U, 200U}) {
        cases.push_back({pattern("ab", size)});
    }
    for (const Patterns& patterns : cases) {
        const std::vector<Automaton> automata = every_automaton(patterns);
        for (std::size_t size = 0; size <= page; size += size < 400 ? 1 : page / 8 - 50) {
            const std::string content = text(patterns, "ab", size);
            const std::vector<Match> expected = naive_matches(patterns, content);
            for (char* const place : {open, open + page - size}) {
                const std::string_view guarded(place, content.copy(place, size));
                const auto agrees = [&](const Automaton& dfa) {
                    return std::ranges::equal(dfa.find_all(guarded), expected) &&
                           streamed(dfa, guarded, Overlap::yes, size, 1) == expected;
                };
                BOOST_REQUIRE(std::ranges::all_of(automata, agrees));
            }
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
