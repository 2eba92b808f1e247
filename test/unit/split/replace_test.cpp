#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <array>
#include <fstream>
#include <random>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kmpdfa/replace.hpp>

#include "split_case.hpp"

BOOST_AUTO_TEST_SUITE(replace)

using namespace kmpdfa;

/// Input that arrives in the given pieces, as from a pipe, and notes the output so far at each
/// wait.
class Trickle : public std::streambuf {
public:
    Trickle(std::vector<std::string> pieces, const std::ostringstream& out)
        : pieces_(std::move(pieces)), out_(&out) {}

    std::vector<std::string> seen;

private:
    int_type underflow() override {
        if (seen.size() == pieces_.size()) return traits_type::eof();
        std::string& piece = pieces_[seen.size()];
        seen.push_back(out_->str());
        setg(piece.data(), piece.data(), piece.data() + piece.size());
        return traits_type::to_int_type(piece.front());
    }

    std::vector<std::string> pieces_;
    const std::ostringstream* out_;
};

/// Input with no buffer to look into, as std::cin is by default.
class Unbuffered : public std::streambuf {
public:
    explicit Unbuffered(const std::string& text) : text_(text) {}

private:
    int_type underflow() override { return text_.sgetc(); }
    int_type uflow() override { return text_.sbumpc(); }

    std::stringbuf text_;
};

void check_io_failure(std::istream& in, std::ostream& out, std::string_view words) {
    BOOST_CHECK_EXCEPTION(replace_all(compile("a"), in, out, "b"), Error, [&](const Error& error) {
        return error.code() == ErrorCode::io_failed &&
               std::string_view(error.what()).starts_with(words);
    });
}

BOOST_AUTO_TEST_CASE(known_answers) {
    BOOST_TEST(replace_all(compile("foo"), "foofo", "bar") == "barfo");
    BOOST_TEST(replace_all(compile("foo"), "", "bar").empty());
    BOOST_TEST(replace_all(compile("aa"), "aaaaa", "") == "a");
    BOOST_TEST(replace_all(compile("a"), "aba", std::string("aa")) == "aabaa");
    BOOST_TEST(replace_all(compile("a"), "aba", {"xyz", 2}) == "xybxy");
    BOOST_TEST(replace_all(compile("ab", {.ignore_case = true}), "AAB A", "-") == "A- A");
}

BOOST_AUTO_TEST_CASE(a_function_chooses_by_pattern) {
    const std::array<std::string_view, 2> swapped{"dog", "cat"};
    const auto swap = [&](Match match) { return swapped[match.pattern]; };
    BOOST_TEST(replace_all(compile_set({"cat", "dog"}), "cat, dog", swap) == "dog, cat");
}

BOOST_AUTO_TEST_CASE(buffers_and_streams_equal_the_oracle) {
    const auto mark = [](Match match, std::string_view bytes) {
        return std::to_string(match.begin).append(bytes).append(std::to_string(match.pattern));
    };
    for (unsigned seed = 0; seed < 400; ++seed) {
        BOOST_TEST_INFO_SCOPE("seed " << seed);
        test::SplitCase given(seed);
        const std::vector<Match> matches = given.matches();
        std::string expected = given.text;
        std::for_each(matches.rbegin(), matches.rend(), [&](const Match& match) {
            const std::size_t size = match.end - match.begin;
            expected.replace(match.begin, size, mark(match, given.text.substr(match.begin, size)));
        });
        const Automaton automaton = given.automaton();
        BOOST_REQUIRE(replace_all(automaton, given.text, mark) == expected);

        std::vector<std::string> pieces;
        for (std::size_t at = 0; at < given.text.size(); at += pieces.back().size()) {
            pieces.push_back(given.text.substr(at, 1 + given.below(20)));
        }
        std::ostringstream out;
        Trickle trickle(pieces, out);
        std::istream in(&trickle);
        BOOST_REQUIRE_EQUAL(replace_all(automaton, in, out, mark), matches.size());
        BOOST_REQUIRE(out.str() == expected);
    }
}

BOOST_AUTO_TEST_CASE(a_function_gets_the_bytes_of_a_match_under_every_rule) {
    const auto wrap = [](Match, std::string_view bytes) {
        return std::string("[").append(bytes).append("]");
    };
    const test::Patterns patterns{"abab", "bA", "a", "bbb"};
    const Automaton automaton = compile_set(patterns, {.ignore_case = true});
    std::mt19937 random(1);
    std::string text;
    while (text.size() < 500) text += "aAbbB."[random() % 6];
    for (int i = 0; i < 100; ++i) text += "aB";  // one merged range, which only the end closes

    for (const Overlap rule : {Overlap::no, Overlap::longest, Overlap::first, Overlap::merge}) {
        std::string expected = text;
        const std::vector<Match> matches = test::naive_matches(patterns, text, rule, true);
        std::for_each(matches.rbegin(), matches.rend(), [&](const Match& match) {
            expected.insert(match.end, 1, ']').insert(match.begin, 1, '[');
        });
        BOOST_TEST(replace_all(automaton, text, wrap, rule) == expected);

        for (const std::size_t size : {1U, 3U, 64U}) {
            std::vector<std::string> pieces;
            for (std::size_t at = 0; at < text.size(); at += size) {
                pieces.push_back(text.substr(at, size));
            }
            std::ostringstream out;
            Trickle trickle(pieces, out);
            std::istream in(&trickle);
            replace_all(automaton, in, out, wrap, rule);
            BOOST_TEST(out.str() == expected);
        }
    }
}

BOOST_AUTO_TEST_CASE(output_does_not_wait_for_more_input) {
    std::ostringstream out;
    Trickle trickle({"one fo", "o two", " fo"}, out);
    std::istream in(&trickle);
    replace_all(compile("foo"), in, out, "bar");
    BOOST_CHECK(trickle.seen == (std::vector<std::string>{"", "one ", "one bar two"}));
    BOOST_TEST(out.str() == "one bar two fo");
}

BOOST_AUTO_TEST_CASE(input_of_many_chunks_ends_without_failure) {
    std::string text;
    std::string expected;
    for (int i = 0; i < 30000; ++i) {
        text += "needle.";
        expected += "pin.";
    }
    std::stringbuf buffered(text);
    Unbuffered unbuffered(text);
    for (std::streambuf* source : std::array<std::streambuf*, 2>{&buffered, &unbuffered}) {
        std::istream in(source);
        in.exceptions(std::ios::failbit | std::ios::badbit);
        std::ostringstream out;
        BOOST_TEST(replace_all(compile("needle"), in, out, "pin") == 30000U);
        BOOST_CHECK(out.str() == expected);
        BOOST_TEST(in.eof());
    }
}

BOOST_AUTO_TEST_CASE(a_failed_read_or_write_is_an_error) {
    std::ostringstream out;
    std::ifstream unopened("");
    check_io_failure(unopened, out, "cannot read");
    std::ifstream directory(".");
    check_io_failure(directory, out, "cannot read");

    // The short text fails only when it is flushed.
    for (const std::size_t size : {1U, 1000000U}) {
        std::istringstream in(std::string(size, 'a'));
        std::ofstream full("/dev/full");
        check_io_failure(in, full, "cannot write");
        BOOST_TEST(in.eof() == (size == 1));
    }
}

BOOST_AUTO_TEST_SUITE_END()
