// Random class patterns, against a search that tries each position's strings at each offset.
#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include <kmpdfa/kmpdfa.hpp>

#include "support/cap.hpp"
#include "support/front_ends.hpp"

BOOST_AUTO_TEST_SUITE(class_search)

using namespace kmpdfa;

namespace {

using Position = std::vector<std::string>;  ///< With no strings, a wildcard.
using Row = std::vector<Position>;

/// Patterns over a few bytes, so that they overlap in many ways, and texts that are full of them.
class RandomCase {
public:
    explicit RandomCase(unsigned seed) : random_(seed) {
        constexpr std::string_view bytes("aAbB\xD0\0zZ[\xFF", 10);
        alphabet_ = bytes.substr(below(3), 2 + below(7));
        ignore_case_ = below(3) == 0;
        rows_.resize(below(2) == 0 ? 1 : 2 + below(4));
        for (Row& row : rows_) {
            row.resize(1 + below(rows_.size() == 1 ? 9 : 5));
            std::ranges::generate(row, [this] { return position(); });
        }
    }

    std::size_t below(std::size_t bound) { return random_() % bound; }

    Automaton compiled(Layout layout, Strategy strategy) const {
        std::vector<Pattern> patterns(rows_.size());
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            for (const Position& position : rows_[index]) {
                position.empty() ? patterns[index].add_any() : patterns[index].add_one_of(position);
            }
        }
        return compile_set(patterns, {ignore_case_, layout, strategy});
    }

    /// Matches and their beginnings, among stretches that a filter can skip.
    std::string text(std::size_t size) {
        std::string text;
        while (text.size() < size) {
            text += below(4) == 0 ? std::string(below(150), '.') : string(below(6));
            for (const Position& position : rows_[below(rows_.size())]) {
                if (below(12) == 0) break;
                text += position.empty() ? std::string(1, static_cast<char>(below(256)))
                                         : position[below(position.size())];
            }
        }
        return text;
    }

    std::vector<Match> occurrences(std::string_view text) const {
        const std::string folded = test::lower_if(ignore_case_, text);
        std::vector<Match> all;
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            for (std::size_t begin = 0; begin < text.size(); ++begin) {
                std::size_t end = begin;
                const auto takes = [&](const Position& position) {
                    const std::size_t at = end;
                    end += position.empty() ? 1 : position[0].size();
                    const auto is_there = [&](const std::string& string) {
                        return folded.compare(at, end - at, test::lower_if(ignore_case_, string)) ==
                               0;
                    };
                    return end <= text.size() &&
                           (position.empty() || std::ranges::any_of(position, is_there));
                };
                if (std::ranges::all_of(rows_[index], takes)) all.push_back({begin, end, index});
            }
        }
        return test::by_end(all);
    }

private:
    std::string string(std::size_t size) {
        std::string string(size, '\0');
        for (char& byte : string) byte = alphabet_[below(alphabet_.size())];
        return string;
    }

    Position position() {
        if (below(5) == 0) return {};
        const std::size_t width = below(4) == 0 ? 2 + below(2) : 1;
        Position strings(below(2) == 0 ? 1 : 2 + below(3));
        std::ranges::generate(strings, [&] { return string(width); });
        return strings;
    }

    std::mt19937 random_;
    std::string_view alphabet_;
    bool ignore_case_;
    std::vector<Row> rows_;
};

std::vector<Automaton> in_every_way(const RandomCase& drawn) {
    std::vector<Automaton> automata;
    for (const Layout layout : {Layout::dense, Layout::classes}) {
        automata.push_back(drawn.compiled(layout, Strategy::walk));
        std::string_view last;
        for (const char* const name : {"scalar", "neon", "ssse3", "avx2", "avx512"}) {
            const test::Cap cap(name);
            const std::string_view taken = compile("a").instruction_set();
            if (std::exchange(last, taken) == taken) continue;
            automata.push_back(drawn.compiled(layout, Strategy::automatic));
        }
    }
    return automata;
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_path_agrees_with_the_oracle) {
    for (unsigned seed = 0; seed < 150; ++seed) {
        RandomCase drawn(seed);
        test::Dice dice(seed);
        const std::string text = drawn.text(seed % 16 == 0 ? 9000 : drawn.below(700));
        const std::vector<Match> all = drawn.occurrences(text);
        for (const Automaton& dfa : in_every_way(drawn)) {
            BOOST_TEST_CONTEXT("seed " << seed << ", " << to_string(dfa.layout()) << " on "
                                       << dfa.instruction_set()) {
                for (const Overlap overlap : test::every_rule) {
                    BOOST_REQUIRE_NO_THROW(test::FrontEnds(dfa, overlap, text, all, dice).check());
                }
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(states_are_numbered_as_a_tries_are) {
    for (unsigned seed = 0; seed < 60; ++seed) {
        const Automaton dfa = RandomCase(seed).compiled(Layout::classes, Strategy::walk);
        const auto rank = [&](State state) {
            return std::pair(dfa.is_match(state), dfa.prefix(state).size());
        };
        std::vector<bool> reached(dfa.state_count());
        for (State state = 0; state < dfa.state_count(); ++state) {
            BOOST_REQUIRE(state == 0 || rank(state - 1) <= rank(state));
            std::size_t deepest = 0;
            for (int byte = 0; byte < 256; ++byte) {
                const State next = dfa.next(state, byte);
                deepest = std::max(deepest, rank(next).second);
                if (rank(next).second == rank(state).second + 1) reached[next] = true;
            }
            BOOST_REQUIRE(deepest <= rank(state).second + 1);
        }
        BOOST_REQUIRE(std::count(reached.begin(), reached.end(), false) == 1);
    }
}

BOOST_AUTO_TEST_CASE(what_follows_a_pattern_depends_on_the_text) {
    const Automaton dfa = compile_set({Pattern::hex("61 ??"), "b", "c"});
    const auto ending = [&](char last) {
        return dfa.patterns_at(dfa.next(dfa.next(0, 'a'), last));
    };
    BOOST_TEST((ending('b') == std::vector<std::size_t>{0, 1}));
    BOOST_TEST((ending('c') == std::vector<std::size_t>{0, 2}));
    BOOST_TEST((ending('d') == std::vector<std::size_t>{0}));
}

BOOST_AUTO_TEST_SUITE_END()
