#include <boost/test/unit_test.hpp>

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include <kmpdfa/kmpdfa.hpp>

#include "support/oracle.hpp"

BOOST_AUTO_TEST_SUITE(build)

using namespace kmpdfa;
using test::Patterns;
using Sizes = std::vector<std::size_t>;

template <class Attempt>
void check_refused(ErrorCode code, const std::string& words, Attempt attempt) {
    BOOST_CHECK_EXCEPTION(static_cast<void>(attempt()), Error, [&](const Error& error) {
        BOOST_TEST_INFO(error.what());
        return error.code() == code && std::string(error.what()).find(words) != std::string::npos;
    });
}

BOOST_AUTO_TEST_CASE(table_is_the_textbooks) {
    const std::array<std::array<State, 6>, 3> textbook{
        {{1, 1, 3, 1, 5, 1}, {0, 2, 0, 4, 0, 4}, {0, 0, 0, 0, 0, 6}}};
    for (const Layout layout : {Layout::dense, Layout::classes, Layout::failure}) {
        const Automaton dfa = compile("ABABAC", {.layout = layout});
        BOOST_TEST(dfa.state_count() == 7U);
        for (State state = 0; state < 6; ++state) {
            BOOST_TEST(!dfa.is_match(state));
            for (std::size_t byte = 0; byte < 256; ++byte) {
                const bool in_pattern = byte >= 'A' && byte <= 'C';
                BOOST_TEST(dfa.next(state, byte) == (in_pattern ? textbook[byte - 'A'][state] : 0));
            }
        }
        BOOST_TEST(dfa.is_match(6));
        BOOST_TEST(dfa.next(6, 'A') == 1U);
    }
}

BOOST_AUTO_TEST_CASE(failure_function_has_the_three_forms) {
    const FailureFunction failure("ABCDABD");
    BOOST_CHECK(failure.partial_match() == (Sizes{0, 0, 0, 0, 1, 2, 0}));
    BOOST_CHECK(failure.next() == (std::vector<std::ptrdiff_t>{-1, 0, 0, 0, 0, 1, 2}));
    BOOST_CHECK(failure.borders() == (Sizes{0, 0, 0, 0, 0, 1, 2, 0}));
    BOOST_CHECK(failure.shifts() == (Sizes{1, 2, 3, 4, 4, 4, 7}));
    BOOST_CHECK(FailureFunction("aAa", true).partial_match() == (Sizes{0, 1, 2}));
    BOOST_CHECK(FailureFunction("a").next() == std::vector<std::ptrdiff_t>{-1});
}

BOOST_AUTO_TEST_CASE(cells_are_as_narrow_as_the_states_allow) {
    const auto bytes_for = [](std::size_t length) {
        return compile(std::string(length, 'a'), {.layout = Layout::classes}).table_bytes() - 256;
    };
    BOOST_TEST(bytes_for(255) == 256U * 2 * 1);
    BOOST_TEST(bytes_for(256) == 257U * 2 * 2);
    BOOST_TEST(bytes_for(65535) == 65536U * 2 * 2);
    BOOST_TEST(bytes_for(65536) == 65537U * 2 * 4);
}

BOOST_AUTO_TEST_CASE(automatic_layout_follows_the_size) {
    BOOST_CHECK(compile(std::string(8191, 'a')).layout() == Layout::dense);
    BOOST_CHECK(compile(std::string(8192, 'a')).layout() == Layout::classes);
    BOOST_CHECK(compile("WINSTON", {.max_table_bytes = 2048}).layout() == Layout::dense);
    BOOST_CHECK(compile("WINSTON", {.max_table_bytes = 2047}).layout() == Layout::classes);
    BOOST_CHECK(compile("WINSTON", {.max_table_bytes = 100}).layout() == Layout::failure);
}

BOOST_AUTO_TEST_CASE(bad_input_is_refused_with_its_cause) {
    const std::string half(max_pattern_bytes / 2 + 1, 'a');
    check_refused(ErrorCode::empty_pattern, "empty", [] { return compile(""); });
    check_refused(ErrorCode::empty_pattern, "empty", [] { return FailureFunction(""); });
    check_refused(ErrorCode::empty_pattern, "index 1", [] { return compile_set({"a", ""}); });
    check_refused(ErrorCode::empty_set, "no patterns", [] { return compile_set(Patterns{}); });
    check_refused(ErrorCode::pattern_too_long, "67108866", [&] { return compile(half + half); });
    check_refused(ErrorCode::pattern_too_long, "67108866", [&] {
        return compile_set({half, half});
    });
    check_refused(ErrorCode::table_too_large, "needs 34359740416 bytes",
                  [&] { return compile(half, {.layout = Layout::dense}); });
    check_refused(ErrorCode::table_too_large, "needs 268 bytes", [] {
        return compile_set({"a", "ab", "b"}, {.max_table_bytes = 267});
    });
}

BOOST_AUTO_TEST_CASE(a_set_of_one_is_the_lone_automaton) {
    const Automaton lone = compile("abaab");
    // The duplicate takes the trie's route to the same table.
    for (const Automaton& set : {compile_set({"abaab"}), compile_set({"abaab", "abaab"})}) {
        BOOST_REQUIRE(set.state_count() == lone.state_count());
        for (State state = 0; state < lone.state_count(); ++state) {
            BOOST_TEST(set.prefix(state) == lone.prefix(state));
            for (const char byte : {'a', 'b', 'c'}) {
                BOOST_TEST(set.next(state, byte) == lone.next(state, byte));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(states_name_their_patterns_in_order) {
    const Automaton dfa = compile_set({"he", "she", "e", "he"});
    State state = 0;
    for (const char byte : {'s', 'h', 'e'}) state = dfa.next(state, byte);
    BOOST_CHECK(dfa.patterns_at(state) == (Sizes{1, 0, 3, 2}));
    BOOST_TEST(dfa.patterns_at(0).empty());
    BOOST_TEST(dfa.prefix(state) == "she");
    BOOST_TEST(dfa.max_length() == 3U);
}

BOOST_AUTO_TEST_CASE(every_kind_of_bytes_is_a_pattern) {
    const std::uint8_t raw[] = {'a', 0, 0xFF};
    const std::string expected("a\0\xFF", 3);
    BOOST_TEST(compile(raw).pattern() == expected);
    BOOST_TEST(compile(std::as_bytes(std::span(raw))).pattern() == expected);
    BOOST_TEST(compile(std::vector<char>(expected.begin(), expected.end())).pattern() == expected);
    BOOST_TEST(compile({raw, 2}).pattern() == expected.substr(0, 2));
    BOOST_TEST(compile(u8"é").pattern() == "\xC3\xA9");
    BOOST_TEST(compile("Ok", {.ignore_case = true}).pattern() == "Ok");
}

BOOST_AUTO_TEST_SUITE_END()
