// The texts that reach each mechanism of a lone pattern's filters, at the sizes where one gives way
// to another.
#include <boost/test/unit_test.hpp>

#include <algorithm>

#include "every_path.hpp"

namespace kmpdfa::test {
namespace {

std::string drawn_letters(std::string_view alphabet, std::size_t size, std::mt19937& random) {
    std::string text(size, '\0');
    for (char& byte : text) byte = alphabet[random() % alphabet.size()];
    return text;
}

/// Tries every start, position by position.
std::vector<Match> class_matches(const Pattern& pattern, std::string_view text, Overlap overlap) {
    const std::vector<std::vector<std::string>> positions = pattern.positions();
    std::vector<Match> matches;
    for (std::size_t begin = 0; begin + pattern.size() <= text.size(); ++begin) {
        std::size_t at = begin;
        const bool fits = std::ranges::all_of(positions, [&](const auto& strings) {
            const std::string_view seen = text.substr(at, strings[0].size());
            at += seen.size();
            return std::find(strings.begin(), strings.end(), seen) != strings.end();
        });
        if (!fits) continue;
        matches.push_back({begin, at, 0});
        if (overlap == Overlap::no) begin = at - 1;
    }
    return matches;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(filters)

BOOST_AUTO_TEST_CASE(runs_that_break_short_of_the_pattern_hide_no_match) {
    std::mt19937 random(1);
    for (const std::size_t length : {16U, 47U, 48U, 57U, 58U, 64U, 65U, 250U}) {
        std::string text;
        while (text.size() < 6000) {
            const std::size_t run = random() % 8 == 0 ? random() % (3 * length) : length - 1;
            text += drawn_letters(random() % 16 == 0 ? "aA" : "a", run, random) + 'b';
        }
        for (const bool ignore_case : {false, true}) {
            check_every_path(every_automaton({std::string(length, 'a')}, ignore_case), text,
                             random);
        }
    }
}

BOOST_AUTO_TEST_CASE(pieces_of_a_long_pattern_hide_no_match_from_the_grams) {
    std::mt19937 random(2);
    for (const std::size_t length : {57U, 82U, 300U, 700U}) {
        const std::string pattern = drawn_letters("acgt", length, random);
        std::string text;
        while (text.size() < 20'000) {
            text += drawn_letters("acgt", random() % 600, random);
            text += random() % 4 == 0 ? pattern : pattern.substr(random() % length, 20);
        }
        check_every_path(every_automaton({pattern}), text, random);
    }
}

BOOST_AUTO_TEST_CASE(small_chunks_leave_the_state_of_the_plain_walk) {
    std::mt19937 random(3);
    for (const std::size_t length : {1U, 2U, 7U, 8U, 9U, 56U, 57U, 58U}) {
        const std::string pattern = drawn_letters("aaaaaab", length, random);
        std::string text;
        while (text.size() < 1500) text += pattern.substr(0, 1 + random() % (length + 8));
        for (const Automaton& dfa : every_automaton({pattern})) {
            Stream stream(dfa);
            State state = 0;
            for (std::size_t at = 0; at < text.size();) {
                const std::string_view chunk = std::string_view(text).substr(at, random() % 48);
                at += stream.feed(chunk, [](Match) {});
                for (const char byte : chunk) state = dfa.next(state, byte);
                BOOST_REQUIRE_EQUAL(stream.state(), state);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_class_pattern_is_found_in_sparse_and_in_crowded_text) {
    std::mt19937 random(4);
    for (const char* const hex :
         {"61", "?? ??", "6? 62", "(61|63) 62 ?? ?? 61", "[3] 7A (41|61) 62 [2]", "61 [6] (62|7A)",
          "(61 62|62 61) (61 62|62 61) 63", "61 62 61 62 61 62 61 62 61 ?? 62"}) {
        const Pattern pattern = Pattern::hex(hex);
        std::string text;
        while (text.size() < 24'000) {
            text +=
                drawn_letters("abczA", random() % 1500, random) + std::string(pattern.example());
            text +=
                drawn_letters("ab", random() % 1500, random) + std::string(random() % 4000, '.');
        }
        for (const Overlap overlap : {Overlap::yes, Overlap::no}) {
            const std::vector<Match> expected = class_matches(pattern, text, overlap);
            for (const char* const instruction_set : {"scalar", "ssse3", "avx2", "avx512"}) {
                const Cap cap(instruction_set);
                const Automaton dfa = compile(pattern);
                const Matches found = dfa.find_all(text, overlap);
                BOOST_TEST_CONTEXT(hex << " on " << instruction_set) {
                    BOOST_TEST((std::vector(found.begin(), found.end()) == expected));
                    BOOST_TEST((streamed(dfa, text, overlap, 70, 333) == expected));
                }
            }
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace kmpdfa::test
