// What the rules promise, by example: their answers, stops, checkpoints and refusals.
#include <boost/test/unit_test.hpp>

#include <forward_list>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include <kmpdfa/kmpdfa.hpp>

#include "support/oracle.hpp"

BOOST_AUTO_TEST_SUITE(rules)

using namespace kmpdfa;
using Found = std::vector<Match>;

namespace {

Found all(const Automaton& dfa, std::string_view text, Overlap overlap = Overlap::yes) {
    const Matches range = dfa.find_all(text, overlap);
    return {range.begin(), range.end()};
}

auto names(const char* cause) {
    return [cause](const Error& error) {
        return error.code() == ErrorCode::invalid_argument &&
               std::string_view(error.what()).find(cause) != std::string_view::npos;
    };
}

}  // namespace

struct Cities {
    const Automaton dfa = compile_set({"new york", "new york city", "york"});
    Found found;

    auto keep(Flow flow = Flow::proceed) {
        return [this, flow](Match match) {
            found.push_back(match);
            return flow;
        };
    }
};

BOOST_AUTO_TEST_CASE(each_rule_has_its_own_answer) {
    const Automaton dfa = compile_set({"ab", "abc", "cd"});
    BOOST_TEST(all(dfa, "abcd", Overlap::yes) == (Found{{0, 2, 0}, {0, 3, 1}, {2, 4, 2}}));
    BOOST_TEST(all(dfa, "abcd", Overlap::no) == (Found{{0, 2, 0}, {2, 4, 2}}));
    BOOST_TEST(all(dfa, "abcd", Overlap::longest) == (Found{{0, 3, 1}}));
    BOOST_TEST(all(dfa, "abcd", Overlap::first) == (Found{{0, 2, 0}, {2, 4, 2}}));
    BOOST_TEST(all(dfa, "abcd", Overlap::merge) == (Found{{0, 4, 1}}));
    BOOST_TEST(all(dfa, "abab", Overlap::merge) == (Found{{0, 2, 0}, {2, 4, 0}}));
}

BOOST_FIXTURE_TEST_CASE(the_leftmost_wins_though_another_ends_first, Cities) {
    BOOST_CHECK(dfa.find("new york city") == (Match{0, 8, 0}));
    BOOST_CHECK(dfa.find("new york city", 0, Overlap::longest) == (Match{0, 13, 1}));
    const Automaton inner = compile_set({"abcd", "c", "bce"});
    BOOST_TEST(all(inner, "abce", Overlap::no) == (Found{{2, 3, 1}}));
    BOOST_TEST(all(inner, "abce", Overlap::longest) == (Found{{1, 4, 2}}));
    BOOST_TEST(all(inner, "abce", Overlap::first) == (Found{{1, 4, 2}}));
}

BOOST_AUTO_TEST_CASE(masking_leaves_no_part_of_a_secret) {
    const Automaton nested = compile_set({"hunter2", "hunter2-prod"});
    BOOST_TEST(replace_all(nested, "hunter2-prod", "***") == "***-prod");
    BOOST_TEST(replace_all(nested, "hunter2-prod", "***", Overlap::longest) == "***");
    BOOST_TEST(replace_all(nested, "hunter2-prod", "***", Overlap::merge) == "***");
    const Automaton crossing = compile_set({"alpha9", "9omega-key"});
    BOOST_TEST(replace_all(crossing, "alpha9omega-key", "***", Overlap::merge) == "***");

    std::istringstream in("ababab abab");
    std::ostringstream out;
    BOOST_TEST(replace_all(compile("abab"), in, out, "***", Overlap::merge) == 2U);
    BOOST_TEST(out.str() == "*** ***");
}

BOOST_AUTO_TEST_CASE(whole_words_are_tested_before_the_rule) {
    const Automaton cat = compile("cat", {.whole_words = true});
    BOOST_TEST(all(cat, "cat concatenate “cat” caté") == (Found{{0, 3, 0}, {19, 22, 0}}));
    BOOST_CHECK(!cat.find("concat", 3) && !cat.find_last("cats", 3) && !cat.contains("cat_"));
    const Automaton places = compile_set({"new", "new york"}, {.whole_words = true});
    BOOST_TEST(all(places, "new yorker", Overlap::longest) == (Found{{0, 3, 0}}));

    const std::string_view text = "cats cat";
    const std::forward_list<char> list(text.begin(), text.end());
    BOOST_TEST(std::distance(list.begin(), Searcher(cat)(list).first) == 5);
}

BOOST_AUTO_TEST_CASE(alignment_is_tested_before_the_rule) {
    const Automaton dfa = compile("aa").aligned(2);
    BOOST_TEST(all(dfa, "baaa", Overlap::no) == (Found{{2, 4, 0}}));
    BOOST_TEST(all(dfa.aligned(1), "baaa", Overlap::no) == (Found{{1, 3, 0}}));
    BOOST_CHECK_EXCEPTION((void)dfa.aligned(0), Error, names("alignment is 0"));
    BOOST_CHECK_EXCEPTION((void)dfa.aligned(Automaton::max_alignment + 1), Error, names("1 to"));
}

BOOST_AUTO_TEST_CASE(the_last_match_is_found_at_any_distance_from_the_end) {
    BOOST_CHECK(compile("obj").find_last("obj a obj b") == (Match{6, 9, 0}));
    BOOST_CHECK(!compile("obj").find_last({}));
    // The inner pattern ends sooner, and lies in a block that the outer one begins before.
    for (const bool whole_words : {false, true}) {
        const Automaton dfa = compile_set({"a b c", "b"}, {.whole_words = whole_words});
        for (std::string text = "b a b c" + std::string(1000, '.'); text.size() < 1100;
             text += '.') {
            BOOST_REQUIRE(dfa.find_last(text) == (Match{2, 7, 0}));
        }
    }
}

BOOST_FIXTURE_TEST_CASE(a_stream_waits_only_while_more_text_can_change_a_match, Cities) {
    Stream stream(dfa, Overlap::longest);
    stream.feed("in new york ci", keep());
    BOOST_CHECK(found.empty() && stream.settled() == 3);
    stream.feed("ty", keep());
    BOOST_CHECK(found.size() == 1 && stream.settled() == 16);
    stream.feed(", new york", keep());
    BOOST_TEST(stream.finish(keep()));
    BOOST_TEST(found == (Found{{3, 16, 1}, {18, 26, 0}}));
    BOOST_TEST(stream.offset() == 0U);
}

BOOST_FIXTURE_TEST_CASE(a_stop_gives_back_the_bytes_that_were_only_looked_at, Cities) {
    Stream stream(dfa, Overlap::longest);
    BOOST_TEST(stream.feed("new york cider, york", keep(Flow::stop)) == 8U);
    BOOST_TEST(stream.feed(" cider, new york c", keep(Flow::stop)) == 18U);
    BOOST_TEST(stream.feed("afe", keep(Flow::stop)) == 0U);
    BOOST_TEST(found == (Found{{0, 8, 0}, {16, 24, 0}}));
}

BOOST_FIXTURE_TEST_CASE(an_exception_or_a_stopped_finish_loses_no_match, Cities) {
    Stream stream(compile_set({"a", "aaaab"}), Overlap::longest);
    const auto keep_and_throw = [&](Match match) {
        found.push_back(match);
        throw std::logic_error("from the callback");
    };
    BOOST_CHECK_THROW(stream.feed("aaa.", keep_and_throw), std::logic_error);
    BOOST_TEST(stream.offset() == 3U);
    BOOST_TEST(!stream.finish(keep(Flow::stop)));
    BOOST_TEST(stream.finish(keep(Flow::stop)));
    BOOST_TEST(found == (Found{{0, 1, 0}, {1, 2, 0}, {2, 3, 0}}));
}

BOOST_FIXTURE_TEST_CASE(a_checkpoint_brings_back_the_matches_that_wait, Cities) {
    Stream first(dfa, Overlap::longest);
    first.feed("in new york c", keep());
    Stream second(dfa, Overlap::longest);
    second.resume(first.save());
    second.feed("afe", keep());
    BOOST_TEST(found == (Found{{3, 11, 0}}));
}

BOOST_FIXTURE_TEST_CASE(a_checkpoint_that_would_lose_something_is_refused, Cities) {
    Stream stream(compile("abab"), Overlap::merge);
    stream.feed("ababab", keep());
    BOOST_TEST(!stream.can_save());
    BOOST_CHECK_EXCEPTION(stream.resume(stream.save()), Error, names("can_save()"));
    BOOST_CHECK_EXCEPTION(stream.resume({6, 2, 1}), Error, names("rule or options"));
    stream.feed(".", keep());
    BOOST_TEST(stream.can_save());
    BOOST_TEST(found == (Found{{0, 6, 0}}));
}

BOOST_FIXTURE_TEST_CASE(a_stream_may_start_within_a_word_past_4_gib, Cities) {
    constexpr std::uint64_t start = (std::uint64_t{1} << 32) - 2;
    Stream stream(compile("cat", {.whole_words = true}).aligned(2));
    stream.start_at(start, "the caf\xC3\xA9");
    stream.feed("cat cat  cat", keep());
    stream.finish(keep());
    BOOST_TEST(found == (Found{{start + 4, start + 7, 0}}));
}

BOOST_FIXTURE_TEST_CASE(a_splitter_refuses_what_would_repeat_or_leak_a_match, Cities) {
    BOOST_CHECK_EXCEPTION(Splitter(dfa, Overlap::yes), Error, names("Overlap::yes"));
    Splitter splitter(dfa, Overlap::longest);
    const auto no_data = [](std::string_view) { BOOST_ERROR("there is no data"); };
    splitter.feed("new york", no_data, keep());
    BOOST_CHECK_EXCEPTION(splitter.finish(no_data), Error, names("on_match"));
    BOOST_TEST(splitter.finish(no_data, keep()));
    BOOST_TEST(found == (Found{{0, 8, 0}}));
}

BOOST_AUTO_TEST_CASE(a_hundred_thousand_matches_can_wait_at_once) {
    const std::string run(100'000, 'a');
    const Automaton dfa = compile_set({run + 'b', "a"}, {.layout = Layout::failure});
    const std::string text = run + run + 'b';
    for (const Overlap overlap : {Overlap::longest, Overlap::first, Overlap::merge}) {
        BOOST_TEST(dfa.count(text, overlap) == run.size() + 1);
    }
}

// The sanitizers see the fault here, if the iterator hands its room back to a freed automaton.
BOOST_AUTO_TEST_CASE(an_idle_iterator_may_outlive_its_automaton) {
    const std::string text(300, 'a');
    MatchIterator kept;
    {
        const Automaton dfa = compile_set({"a", std::string(200, 'a') + 'b'});
        kept = dfa.find_all(text, Overlap::longest).begin();
        BOOST_TEST(*++kept == (Match{1, 2, 0}));
    }
    kept = MatchIterator();
    BOOST_CHECK(kept == MatchIterator());
}

BOOST_AUTO_TEST_SUITE_END()
