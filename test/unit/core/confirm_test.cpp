// The sets and texts that reach each way in which a candidate is confirmed by comparing.
#include <boost/test/unit_test.hpp>

#include <string>
#include <vector>

#include "support/criteria_oracle.hpp"
#include "support/front_ends.hpp"
#include "support/guarded.hpp"
#include "unit/core/every_path.hpp"

BOOST_AUTO_TEST_SUITE(confirm)

using namespace kmpdfa;
using namespace kmpdfa::test;

struct Sets {
    Dice dice{21};

    std::string noise(std::string_view letters, std::size_t size) {
        std::string bytes(size, '\0');
        for (char& byte : bytes) byte = letters[dice.below(letters.size())];
        return bytes;
    }

    /// The patterns' examples, whole or spoiled or cut, with up to `spacing` other bytes between.
    std::string text(const Query& query, std::string_view letters, std::size_t spacing,
                     std::size_t size) {
        std::string bytes;
        while (bytes.size() < size) {
            std::string next(query.patterns[dice.below(query.patterns.size())].example());
            if (dice.one_in(3)) next[dice.below(next.size())] = noise(letters, 1)[0];
            if (dice.one_in(8)) next[dice.below(next.size())] ^= 0x20;
            if (dice.one_in(8)) next[dice.below(next.size())] ^= 0x01;
            bytes += next.substr(dice.one_in(6) ? dice.below(next.size()) : 0);
            bytes += noise(letters, dice.below(spacing + 1));
        }
        return bytes.substr(0, size);
    }

    /// The query on each instruction set, in pieces, and with rows or links.
    static std::vector<Automaton> automata_of(const Query& query) {
        const bool is_literal = std::ranges::all_of(query.patterns, &Pattern::is_literal);
        std::vector<Automaton> automata;
        for (const char* const name : {"scalar", "ssse3", "avx2", "avx512"}) {
            const Cap cap(name);
            const bool has_links = is_literal && automata.size() % 4 == 0;
            automata.push_back(compile_set(query.patterns, {query.ignore_case, Layout::pieces}));
            automata.push_back(
                compile_set(query.patterns,
                            {query.ignore_case, has_links ? Layout::failure : Layout::classes}));
        }
        return automata;
    }

    void check(const Query& query, const std::string& whole) {
        const std::vector<Match> occurrences = naive_occurrences(query, whole);
        BOOST_REQUIRE(!occurrences.empty());
        for (const Automaton& dfa : automata_of(query)) {
            for (const Overlap overlap : every_rule) {
                BOOST_REQUIRE_NO_THROW(FrontEnds(dfa, overlap, whole, occurrences, dice).check());
            }
        }
    }
};

BOOST_FIXTURE_TEST_CASE(a_dictionary_that_matches_every_few_bytes, Sets) {
    for (const bool ignore_case : {false, true}) {
        Query query{.patterns = {}, .ignore_case = ignore_case};
        while (query.patterns.size() < 400) {
            query.patterns.emplace_back(noise("abcAB@`[", 1 + dice.below(3) + dice.below(14)));
        }
        check(query, text(query, "abc ", 3, 5000));
    }
}

BOOST_FIXTURE_TEST_CASE(a_dictionary_that_lists_the_common_letters, Sets) {
    Query query{.patterns = {"e", "t", "a", "o"}};
    while (query.patterns.size() < 100) {
        query.patterns.emplace_back(noise("etaoz", 2 + dice.below(9)));
    }
    // A text that is shorter than a turn goes straight to the table.
    for (const std::size_t size : {50U, 2000U, 9000U}) check(query, text(query, "ez ", 9, size));
}

BOOST_FIXTURE_TEST_CASE(patterns_of_every_length_that_differ_in_one_byte, Sets) {
    Query query;
    const std::string longest = noise("abcdefgh", 70);
    for (std::size_t length = 1; length <= longest.size(); ++length) {
        std::string pattern = longest.substr(longest.size() - length);
        pattern[dice.below(length)] = 'z';
        query.patterns.emplace_back(pattern);
    }
    check(query, text(query, "az.", 40, 9000));
}

BOOST_FIXTURE_TEST_CASE(more_patterns_share_a_piece_than_are_compared, Sets) {
    for (const std::size_t count : {6U, 9U, 60U}) {
        Query query{.patterns = {"tail", ".example.org"}};
        for (std::size_t i = 0; i < count; ++i) {
            query.patterns.emplace_back(noise("abc", 2 + i % 5) +
                                        ".a-long-and-shared-tail.example.org");
        }
        check(query, text(query, "abc.", 900, 12'000));
    }
}

BOOST_FIXTURE_TEST_CASE(more_occurrences_are_pending_than_there_is_room_for, Sets) {
    Query literals;
    Query classes;
    for (std::size_t length = 1; length <= 40; ++length) {
        literals.patterns.emplace_back(std::string(length, 'a'));
        classes.patterns.push_back(Pattern().add_any(length % 7).add("a").add_any(length / 7));
    }
    const std::string runs = std::string(300, '.') + std::string(90, 'a');
    check(literals, runs + runs + runs);
    check(classes, runs + runs + runs);
}

BOOST_FIXTURE_TEST_CASE(a_piece_may_stand_anywhere_in_a_class_pattern_or_nowhere, Sets) {
    const std::vector<std::vector<const char*>> lists{
        {"61 62 63 64 [4]", "[3] 7A 79", "62 ?? 63 63 63 ?? 64", "63 64"},
        {"(61|7A) (62 63|63 62) 4? 64", "(41-43|5F) 5A 5B", "6? ?1 62 62", "~61 63 63"},
        {"?? ?? ??", "61 62"},
        {"(D0 B0|D0 90) (D1 80|D0 A0) (D0 B1|D0 91)", "(D1 81|D0 A1) (D0 B0|D0 90) 61"},
    };
    for (const auto& list : lists) {
        for (const bool ignore_case : {false, true}) {
            Query query{.patterns = {}, .ignore_case = ignore_case};
            for (const char* const hex : list) query.patterns.push_back(Pattern::hex(hex));
            check(query, text(query, "abcdzABC{@\xD0\xD1\x80\x90\xA0", 200, 5000));
        }
    }
}

BOOST_FIXTURE_TEST_CASE(short_class_patterns_stand_beside_a_long_literal, Sets) {
    // The class pattern's partial matches cover grams that the literals do not have.
    const Query query{.patterns = {Pattern::hex("78 79 7A [3] 70 71 72 73 74 75 76 77 [2] 7A"),
                                   noise("abcdefgh", 300), "abc"}};
    check(query, text(query, "abcxyz.", 60, 20'000));
}

BOOST_FIXTURE_TEST_CASE(batches_end_between_a_piece_and_its_patterns_end, Sets) {
    Pattern far_piece("ABCD");
    for (std::size_t i = 0; i < 700; ++i) far_piece.add_range('a', 'z');
    std::string whole;
    for (const std::size_t run : {699U, 700U, 1500U, 701U}) {
        whole += "ABCD" + noise("ef", run) + noise("e.", 50);
    }
    check({.patterns = {far_piece, "e"}}, whole);
}

BOOST_FIXTURE_TEST_CASE(more_patterns_end_at_one_offset_than_fit_a_batch, Sets) {
    Query literals;
    Query classes;
    for (std::size_t i = 0; i < 700; ++i) {
        literals.patterns.emplace_back(std::string(1 + i % 3, 'a') + 'b');
        classes.patterns.push_back(
            Pattern().add_any(i % 3).add(i % 2 == 0 ? "b" : "").add_any(1 + i % 2));
    }
    check(literals, "..aaab.ab");
    check(classes, "..aaab.ab");
}

BOOST_FIXTURE_TEST_CASE(a_short_text_is_read_to_its_ends_and_no_further, Sets) {
    const GuardedPage page;
    // Each shape gets another first test: whole bytes, low nibbles, and short and long strides.
    for (const auto& [count, least] :
         {std::pair{3U, 2U}, {6U, 8U}, {200U, 3U}, {200U, 6U}, {60U, 24U}}) {
        Query query;
        while (query.patterns.size() < count) {
            query.patterns.emplace_back(
                noise("abcdefghijklmnopqrstuvwxyz", least + dice.below(12)));
        }
        const std::vector<Automaton> automata = automata_of(query);
        for (std::size_t size = 0; size <= 160; ++size) {
            // A match at each end, where there is room.
            std::string whole = text(query, "abc", 30, size);
            const std::string_view edge = query.patterns[size % count].example().substr(0, size);
            whole.replace(0, edge.size(), edge).replace(size - edge.size(), edge.size(), edge);
            const std::vector<Match> expected = naive_occurrences(query, whole);
            for (char* const place : {page.data(), page.data() + GuardedPage::size() - size}) {
                const std::string_view guarded(place, whole.copy(place, size));
                for (const Automaton& dfa : automata) {
                    BOOST_REQUIRE(std::ranges::equal(dfa.find_all(guarded), expected));
                    BOOST_REQUIRE(streamed(dfa, guarded, Overlap::yes, size / 2, size) == expected);
                }
            }
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
