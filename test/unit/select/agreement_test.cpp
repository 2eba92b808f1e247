// Every rule against the naive oracle: exhaustively on tiny alphabets, and on seeded hard cases.
#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <string>
#include <vector>

#include "support/criteria_oracle.hpp"
#include "support/front_ends.hpp"
#include "unit/core/every_path.hpp"

BOOST_AUTO_TEST_SUITE(agreement)

using namespace kmpdfa;
using namespace kmpdfa::test;

namespace {

/// Every string of 1 to `longest` letters.
Patterns all_strings(std::string_view letters, std::size_t longest) {
    Patterns strings{""};
    for (std::size_t i = 0; strings[i].size() < longest; ++i) {
        for (const char letter : letters) strings.push_back(strings[i] + letter);
    }
    return {strings.begin() + 1, strings.end()};
}

Automaton automaton_for(const Query& query, Dice& dice, bool may_lack_states = true) {
    const bool is_literal = std::ranges::all_of(query.patterns, &Pattern::is_literal);
    const Layout table = is_literal && dice.one_in(2) ? Layout::failure : Layout::classes;
    const Options options{.ignore_case = query.ignore_case,
                          .layout = may_lack_states && dice.one_in(3) ? Layout::pieces : table,
                          .strategy = dice.one_in(4) ? Strategy::walk : Strategy::automatic,
                          .whole_words = query.whole_words && dice.one_in(2)};
    return query.placed(compile_set(query.patterns, options));
}

std::string describe(const Query& query, std::string_view text, Overlap overlap) {
    std::string words = " under rule " + std::to_string(static_cast<int>(overlap)) + ", aligned " +
                        std::to_string(query.alignment) + (query.whole_words ? ", words" : "") +
                        (query.word_edges ? ", edges" : "") +
                        (query.line_start ? ", line start" : "") +
                        (query.line_end ? ", line end:" : ":");
    for (const Pattern& pattern : query.patterns) words += " {" + pattern.to_hex() + '}';
    return words + " in {" + Pattern(text.substr(0, 200)).to_hex() + '}';
}

void check(const Automaton& dfa, const Query& query, std::string_view text, Dice& dice) {
    const std::vector<Match> occurrences = naive_occurrences(query, text);
    for (const Overlap overlap : every_rule) {
        try {
            FrontEnds(dfa, overlap, text, occurrences, dice).check();
        } catch (const std::exception& error) {
            BOOST_FAIL(error.what() + (" in " + std::string(to_string(dfa.layout()))) +
                       describe(query, text, overlap));
        }
    }
}

/// How many of the first matches of `text` no further text can change.
std::size_t naive_settled(const Query& query, const std::string& text, Overlap overlap) {
    const std::vector<Match> now = naive_rule(naive_occurrences(query, text), overlap);
    auto settled = now.end();
    for (const Pattern& pattern : query.patterns) {
        for (std::size_t known = 1; known < pattern.size(); ++known) {
            const std::string longer = text + std::string(pattern.example().substr(known));
            const std::vector<Match> then = naive_rule(naive_occurrences(query, longer), overlap);
            settled = std::min(settled, std::ranges::mismatch(now, then).in1);
        }
    }
    return static_cast<std::size_t>(settled - now.begin());
}

/// Text and patterns from a few pieces, so that they nest, overlap and cut characters in two.
class Pieces {
public:
    Pieces(Dice& dice, const Patterns& stock) : dice_(dice) {
        for (std::size_t left = 1 + dice.below(4); left > 0; --left) {
            pieces_.push_back(stock[dice.below(stock.size())]);
        }
        motif_ = noise(1 + dice.below(3));
    }

    std::string noise(std::size_t count) {
        std::string bytes;
        while (count-- > 0) bytes += pieces_[dice_.below(pieces_.size())];
        return bytes;
    }

    /// Mostly a run of the motif, from any of its bytes.
    std::string stretch(std::size_t most) {
        if (dice_.one_in(4)) return noise(1 + dice_.below(std::min<std::size_t>(most, 5)));
        const std::size_t skipped = dice_.one_in(2) ? 0 : dice_.below(motif_.size());
        const std::size_t size = 1 + dice_.below(most);
        std::string bytes;
        while (bytes.size() < skipped + size) bytes += motif_;
        return bytes.substr(skipped, dice_.one_in(2) ? size : bytes.size()) +
               noise(dice_.below(4) / 3);
    }

private:
    Dice& dice_;
    Patterns pieces_;
    std::string motif_;
};

Pattern with_a_choice(std::string_view literal, Dice& dice) {
    const std::size_t at = dice.below(literal.size());
    Pattern pattern(literal.substr(0, at));
    return pattern.add_one_of({std::string(1, literal[at]), "b", " "}).add(literal.substr(at + 1));
}

void check_seeded(unsigned seeds, const Patterns& stock, std::size_t most_patterns,
                  std::size_t longest, bool has_class_patterns, bool has_anchors = false) {
    for (unsigned seed = 1; seed <= seeds; ++seed) {
        Dice dice(seed);
        Pieces pieces(dice, stock);
        Query query{.patterns = {},
                    .ignore_case = dice.one_in(4),
                    .whole_words = dice.one_in(2),
                    .alignment = dice.one_in(3) ? 2 + dice.below(3) : 1};
        if (has_anchors) {
            query.whole_words = dice.one_in(6);
            query.word_edges = dice.one_in(2);
            if (query.word_edges && dice.one_in(2)) query.word_chars = {"'", "中"};
            query.line_start = dice.one_in(3);
            query.line_end = dice.one_in(3);
        }
        for (std::size_t left = 1 + dice.below(most_patterns); left > 0; --left) {
            const std::string literal = pieces.stretch(dice.one_in(2) ? longest : 1 + longest / 4);
            const bool is_class = has_class_patterns && left <= 3 && literal.size() < 12;
            query.patterns.push_back(is_class ? with_a_choice(literal, dice) : Pattern(literal));
        }
        const Automaton dfa = automaton_for(query, dice);
        for (std::size_t texts = 0; texts < 3; ++texts) {
            std::string text;
            for (std::size_t left = dice.below(8); left > 0; --left) {
                text += pieces.stretch(2 * longest);
            }
            check(dfa, query, text, dice);
        }
    }
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_pair_of_short_patterns_in_every_short_text) {
    Dice dice(1);
    const Patterns strings = all_strings("a-", 3);
    const Patterns texts = all_strings("a-", 5);
    for (const std::string& one : strings) {
        for (const std::string& other : strings) {
            for (const bool whole_words : {false, true}) {
                const Query query{.patterns = {one, other}, .whole_words = whole_words};
                const Automaton dfa = automaton_for(query, dice);
                for (const std::string& text : texts) check(dfa, query, text, dice);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(every_three_short_patterns_in_a_text_that_holds_every_short_one) {
    Dice dice(2);
    const Patterns strings = all_strings("ab", 3);
    const std::string_view text = "aaaaaabaaaabbaaababaaabbbaabaabbababaabbbbababbbabbabbbbbbaaaaa";
    for (std::size_t i = 0; i < strings.size() * strings.size() * strings.size(); ++i) {
        const std::size_t n = strings.size();
        const Query query{.patterns = {strings[i % n], strings[i / n % n], strings[i / n / n]}};
        check(automaton_for(query, dice), query, text, dice);
    }
}

BOOST_AUTO_TEST_CASE(a_stream_reports_each_match_as_soon_as_nothing_can_change_it) {
    for (unsigned seed = 1; seed <= 400; ++seed) {
        Dice dice(seed);
        Pieces pieces(dice, {"a", "b", "c", "ab"});
        Query query{.patterns = {}, .alignment = 1 + dice.below(4) / 3};
        for (std::size_t left = 1 + dice.below(4); left > 0; --left) {
            const std::string literal = pieces.stretch(5);
            query.patterns.push_back(seed % 4 == 0 ? with_a_choice(literal, dice) : literal);
        }
        const Overlap overlap = every_rule[1 + dice.below(4)];
        Stream stream(automaton_for(query, dice, false), overlap);
        std::size_t reported = 0;
        for (std::string text; text.size() < 20;) {
            const std::string chunk = pieces.noise(1).substr(0, 1 + dice.below(2));
            text += chunk;
            stream.feed(chunk, [&](Match) { ++reported; });
            BOOST_REQUIRE_MESSAGE(reported == naive_settled(query, text, overlap),
                                  reported << describe(query, text, overlap));
        }
    }
}

BOOST_AUTO_TEST_CASE(words_among_whole_cut_and_invalid_characters) {
    const Patterns stock{"a",  "A", " ",  " ",    "_",    "é",       "“",
                         "中", "𐐀", "😀", "\xC3", "\xA9", "\xE4\xB8"};
    check_seeded(700, stock, 5, 8, false);
}

BOOST_AUTO_TEST_CASE(word_edges_and_lines_among_cut_characters_and_line_ends) {
    const Patterns stock{"a",    "a",    " ",  "'",  "é",    "中", "𐐀",
                         "\xC3", "\xA9", "\n", "\n", "\r\n", "\r"};
    check_seeded(1500, stock, 5, 8, false, true);
    check_seeded(200, stock, 4, 6, true, true);
    check_seeded(80, {"a", "a\n", "é", "'", "a "}, 60, 90, false, true);
}

BOOST_AUTO_TEST_CASE(deeply_nested_and_periodic_sets) {
    check_seeded(80, {"a", "a", "b", " ", "a ", "é "}, 60, 90, false);
}

BOOST_AUTO_TEST_CASE(class_patterns) {
    check_seeded(300, {"a", "b", " ", "é"}, 4, 6, true);
    check_seeded(40, {"a", "a ", "b"}, 40, 40, true);
}

BOOST_AUTO_TEST_CASE(long_texts_on_every_instruction_set) {
    Dice dice(3);
    for (const Patterns& patterns : {Patterns{"abab"}, {"ab", "abc", "cd", "b ab", "d"}}) {
        std::string text;
        while (text.size() < 8000) {
            text += dice.one_in(200) ? std::string(dice.below(3000), '.')
                                     : Patterns{"ab", "ab", "c", "d", " "}[dice.below(5)];
        }
        text += std::string(6000, '.');
        const Query query{.patterns = {patterns.begin(), patterns.end()}};
        for (const Automaton& dfa : every_automaton(patterns)) check(dfa, query, text, dice);
    }
}

BOOST_AUTO_TEST_SUITE_END()
