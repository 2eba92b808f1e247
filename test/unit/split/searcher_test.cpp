#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <deque>
#include <forward_list>
#include <iterator>
#include <list>
#include <string>
#include <vector>

#include <kmpdfa/searcher.hpp>

#include "split_case.hpp"

BOOST_AUTO_TEST_SUITE(searcher)

using namespace kmpdfa;

/// Searches on from the end of each match, and compares all with the oracle's.
template <class Container>
bool agrees(const Searcher& search, const std::string& bytes, const std::vector<Match>& expected) {
    const Container text(bytes.begin(), bytes.end());
    const auto at = [&](std::uint64_t offset) {
        return std::next(text.begin(), static_cast<std::ptrdiff_t>(offset));
    };
    if (search(text) != search(text.begin(), text.end())) return false;
    auto from = text.begin();
    for (const Match& match : expected) {
        if (std::search(from, text.end(), search) != at(match.begin)) return false;
        from = search(from, text.end()).second;
        if (from != at(match.end)) return false;
    }
    return search(from, text.end()) == std::pair(text.end(), text.end());
}

BOOST_AUTO_TEST_CASE(every_kind_of_iterator_equals_the_oracle) {
    for (unsigned seed = 0; seed < 400; ++seed) {
        BOOST_TEST_INFO_SCOPE("seed " << seed);
        const test::SplitCase given(seed);
        const Searcher search(given.automaton());
        const std::vector<Match> expected = given.matches();
        BOOST_REQUIRE(agrees<std::string>(search, given.text, expected));
        BOOST_REQUIRE(agrees<std::vector<unsigned char>>(search, given.text, expected));
        BOOST_REQUIRE(agrees<std::deque<signed char>>(search, given.text, expected));
        BOOST_REQUIRE(agrees<std::forward_list<char>>(search, given.text, expected));
    }
}

BOOST_AUTO_TEST_CASE(the_pattern_may_be_any_range_of_bytes) {
    const std::list<std::byte> pattern{std::byte{0}, std::byte{0xff}, std::byte{'k'}};
    const std::array<std::byte, 5> text{std::byte{0}, std::byte{0}, std::byte{0xff},
                                        std::byte{'K'}};
    const Searcher exact(pattern.begin(), pattern.end());
    const Searcher folded(pattern.begin(), pattern.end(), {.ignore_case = true});
    BOOST_CHECK(std::search(text.begin(), text.end(), exact) == text.end());
    BOOST_CHECK(std::search(text.begin(), text.end(), folded) == text.begin() + 1);
    BOOST_CHECK_THROW(Searcher(pattern.end(), pattern.end()), Error);
}

BOOST_AUTO_TEST_CASE(reverse_iterators_find_the_last_match) {
    const std::string pattern = "ab";
    const std::string text = "ab ab ba";
    const Searcher backwards(pattern.rbegin(), pattern.rend());
    BOOST_CHECK(backwards(text.rbegin(), text.rend()).second.base() - text.begin() == 3);
}

BOOST_AUTO_TEST_SUITE_END()
