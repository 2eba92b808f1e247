// What a stream promises beyond its matches: stops, copies and checkpoints.
#include <boost/test/unit_test.hpp>

#include <stdexcept>

#include "unit/core/every_path.hpp"

BOOST_AUTO_TEST_SUITE(stream)

using namespace kmpdfa;
using namespace kmpdfa::test;

struct Ushers {
    const Automaton dfa = compile_set({"he", "she", "his", "hers"});
    const std::vector<Match> all{{1, 4, 1}, {2, 4, 0}, {2, 6, 3}};
    std::vector<Match> found;

    std::size_t feed(Stream& stream, std::string_view chunk, Flow flow = Flow::proceed) {
        return stream.feed(chunk, [&](Match match) {
            found.push_back(match);
            return flow;
        });
    }
};

BOOST_FIXTURE_TEST_CASE(a_stop_returns_right_after_the_match, Ushers) {
    for (const Automaton& header_end : every_automaton({"\r\n\r\n"})) {
        Stream stream(header_end);
        BOOST_TEST(feed(stream, "Host: a\r\n\r", Flow::stop) == 10U);
        BOOST_TEST(feed(stream, "\npayload\r\n\r\n", Flow::stop) == 1U);
        BOOST_TEST(stream.offset() == 11U);
        BOOST_TEST(found.back() == (Match{7, 11, 0}));
    }
}

BOOST_AUTO_TEST_CASE(a_chunk_may_end_with_nothing_of_a_candidate_left_to_compare) {
    // Each match leaves all but one byte of the next one known.
    const Patterns run{std::string(68, 'a')};
    const std::string text(300, 'a');
    const std::vector<Match> expected = naive_matches(run, text);
    BOOST_TEST(expected.size() == 233U);
    for (const Automaton& dfa : every_automaton(run)) {
        for (std::size_t first = 0; first <= text.size(); ++first) {
            BOOST_REQUIRE(streamed(dfa, text, Overlap::yes, first, text.size()) == expected);
        }
    }
}

BOOST_FIXTURE_TEST_CASE(a_stop_between_matches_with_one_end_loses_neither, Ushers) {
    Stream stream(dfa);
    BOOST_TEST(feed(stream, "ushers", Flow::stop) == 4U);
    BOOST_TEST(feed(stream, "rs", Flow::stop) == 0U);
    BOOST_TEST(feed(stream, "rs", Flow::stop) == 2U);
    BOOST_TEST(found == all);
}

BOOST_FIXTURE_TEST_CASE(an_exception_leaves_the_stream_as_a_stop_does, Ushers) {
    Stream stream(dfa);
    const auto keep_and_throw = [&](Match match) {
        found.push_back(match);
        throw std::logic_error("from the callback");
    };
    BOOST_CHECK_THROW(stream.feed("ushers", keep_and_throw), std::logic_error);
    BOOST_TEST(stream.offset() == 4U);
    feed(stream, "rs");
    BOOST_TEST(found == all);
}

BOOST_FIXTURE_TEST_CASE(a_copy_goes_its_own_way, Ushers) {
    Stream stream(compile("abc"));  // which also shows that a stream keeps its automaton alive
    feed(stream, "ab");
    Stream copy = stream;
    stream.reset();
    feed(stream, "cabc");
    feed(copy, "c");
    BOOST_TEST(found == (std::vector<Match>{{1, 4, 0}, {0, 3, 0}}));
}

BOOST_FIXTURE_TEST_CASE(a_checkpoint_resumes_in_another_layout, Ushers) {
    Stream first(dfa);
    feed(first, "ushers", Flow::stop);
    Stream second(compile_set({"he", "she", "his", "hers"}, {.layout = Layout::classes}));
    second.resume(first.save());
    feed(second, "rs");
    BOOST_TEST(found == all);
}

// Release 1.0 saved these, one after each byte or stop. They must never change.
BOOST_AUTO_TEST_CASE(checkpoints_keep_the_numbers_of_release_1_0) {
    const std::vector<Stream::Checkpoint> saved{{1, 0, 0},  {2, 2, 0}, {3, 4, 0}, {4, 9, 1},
                                                {4, 9, 5},  {4, 9, 6}, {4, 9, 0}, {5, 5, 0},
                                                {6, 10, 0}, {7, 0, 0}, {8, 1, 0}, {9, 3, 0}};
    const std::string_view text = "usHers hi";
    for (const Layout layout : {Layout::dense, Layout::classes, Layout::failure}) {
        const Automaton dfa = compile_set({"he", "she", "his", "hers", "HE", "e"},
                                          {.ignore_case = true, .layout = layout});
        Stream::Checkpoint last;
        for (const Stream::Checkpoint& next : saved) {
            Stream stream(dfa);
            stream.resume(last);
            stream.feed(text.substr(static_cast<std::size_t>(last.offset), 1),
                        [](Match) { return Flow::stop; });
            BOOST_CHECK(stream.save() == next);
            last = next;
        }
    }
}

BOOST_FIXTURE_TEST_CASE(offsets_pass_4_gib, Ushers) {
    constexpr std::uint64_t far = (std::uint64_t{1} << 32) - 2;
    Stream stream(dfa);
    stream.resume({.offset = far});
    feed(stream, "xhis");
    BOOST_TEST(found == (std::vector<Match>{{far + 1, far + 4, 2}}));
}

BOOST_AUTO_TEST_CASE(an_impossible_checkpoint_is_refused_and_changes_nothing) {
    const auto refuses = [](Overlap overlap, Stream::Checkpoint checkpoint, const char* cause) {
        Stream stream(compile("abc"), overlap);
        stream.feed("xa", [](Match) {});
        const auto names_cause = [cause](const Error& error) {
            return error.code() == ErrorCode::invalid_argument &&
                   std::string_view(error.what()).find(cause) != std::string_view::npos;
        };
        BOOST_CHECK_EXCEPTION(stream.resume(checkpoint), Error, names_cause);
        BOOST_CHECK(stream.save() == (Stream::Checkpoint{2, 1, 0}));
    };
    refuses(Overlap::yes, {9, 4, 0}, "no state 4");
    refuses(Overlap::yes, {1, 2, 0}, "cannot be reached");
    refuses(Overlap::no, {9, 3, 0}, "never rests");
    refuses(Overlap::yes, {9, 2, 1}, "does not end in");
}

template <class Dfa, class Text>
concept Iterable = requires { std::declval<Dfa>().find_all(std::declval<Text>()); };

static_assert(Iterable<Automaton&, std::string&> && Iterable<const Automaton&, std::string_view>);
static_assert(!Iterable<Automaton, std::string&>, "the automaton would be gone");
static_assert(!Iterable<Automaton&, std::string>, "the text would be gone");
static_assert(!Iterable<Automaton&, std::array<char, 4>>, "the text would be gone");
static_assert(std::ranges::forward_range<Matches>);

BOOST_AUTO_TEST_SUITE_END()
