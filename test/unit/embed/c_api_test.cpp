#include <boost/test/unit_test.hpp>

#include <random>
#include <set>
#include <string>
#include <vector>

#include <kmpdfa/kmpdfa.h>
#include <kmpdfa/dot.hpp>
#include <kmpdfa/image.hpp>
#include <kmpdfa/version.hpp>

#include "support/known_answers.hpp"
#include "support/oracle.hpp"
#include "unit/embed/c_handles.hpp"
#include "unit/embed/images.hpp"

BOOST_AUTO_TEST_SUITE(c_api)

using namespace kmpdfa;
using namespace kmpdfa::test;

const Patterns ushers{"he", "she", "his", "hers"};

BOOST_AUTO_TEST_CASE(memmem_and_find_give_the_known_answers) {
    for (const auto& [name, pattern, text, starts] : test::known_answers()) {
        BOOST_TEST_INFO_SCOPE(name);
        const Handle dfa = compiled({pattern});
        BOOST_CHECK(kmpdfa_memmem(text.data(), text.size(), dfa.get()) ==
                    (starts.empty() ? nullptr : text.data() + starts[0]));
        BOOST_TEST(kmpdfa_find(dfa.get(), text.data(), text.size(), 0, nullptr) == !starts.empty());

        std::vector<std::uint64_t> found;
        kmpdfa_match match{};
        for (std::size_t from = 0; kmpdfa_find(dfa.get(), text.data(), text.size(), from, &match);
             from = match.begin + 1) {
            found.push_back(match.begin);
        }
        BOOST_CHECK(found == starts);
    }
    BOOST_CHECK(kmpdfa_memmem(nullptr, 0, compiled({"a"}).get()) == nullptr);
}

BOOST_AUTO_TEST_CASE(random_searches_equal_the_oracle) {
    std::mt19937 random(1);
    const auto below = [&](std::size_t bound) {
        return static_cast<std::uint32_t>(random() % bound);
    };
    const auto word = [&](std::size_t length) {
        std::string bytes;
        while (bytes.size() < length) bytes += "aA\0\xff"[below(4)];
        return bytes;
    };
    for (int round = 0; round < 200; ++round) {
        Patterns patterns(1 + below(3));
        for (std::string& pattern : patterns) pattern = word(1 + below(4));
        const kmpdfa_options options{
            sizeof options, 2 * below(2), below(4), below(2), 0, 0, 0, 0, 0};
        const Handle dfa = compiled(patterns, &options);
        const std::string text = word(below(400));
        const bool apart = below(2) == 0;
        const kmpdfa_overlap overlap = apart ? KMPDFA_OVERLAP_NO : KMPDFA_OVERLAP_YES;
        const std::vector<Match> expected = test::naive_matches(
            patterns, text, apart ? Overlap::no : Overlap::yes, options.ignore_case != 0);

        std::vector<Match> found;
        BOOST_TEST(kmpdfa_find_all(dfa.get(), text.data(), text.size(), overlap,
                                   collect<KMPDFA_PROCEED>, &found) == expected.size());
        BOOST_CHECK(found == expected);
        BOOST_TEST(kmpdfa_count(dfa.get(), text.data(), text.size(), overlap) == expected.size());

        found.clear();
        const StreamHandle stream = stream_of(dfa, overlap);
        for (std::size_t at = 0; at < text.size();) {
            at += kmpdfa_stream_feed(stream.get(), &text[at], 1 + below(text.size() - at),
                                     below(2) == 0 ? collect<KMPDFA_STOP> : collect<KMPDFA_PROCEED>,
                                     &found);
            BOOST_REQUIRE(kmpdfa_stream_offset(stream.get()) == at);
        }
        kmpdfa_stream_feed(stream.get(), nullptr, 0, collect<KMPDFA_PROCEED>, &found);
        BOOST_CHECK(found == expected);
    }
}

BOOST_AUTO_TEST_CASE(any_answer_but_proceed_stops) {
    std::vector<Match> found;
    BOOST_TEST(kmpdfa_find_all(compiled(ushers).get(), "ushers", 6, KMPDFA_OVERLAP_YES, collect<-1>,
                               &found) == 1U);
    BOOST_CHECK((found == std::vector<Match>{{1, 4, 1}}));
}

BOOST_FIXTURE_TEST_CASE(a_stream_outlives_its_automaton_and_resumes_in_another, Refusal) {
    const StreamHandle first = stream_of(compiled(ushers));
    const StreamHandle second = stream_of(compiled(ushers));
    std::vector<Match> found;
    BOOST_TEST(kmpdfa_stream_feed(first.get(), "ushers", 6, collect<KMPDFA_STOP>, &found) == 4U);
    const kmpdfa_checkpoint saved = kmpdfa_stream_save(first.get());
    BOOST_TEST(kmpdfa_stream_resume(second.get(), &saved, nullptr) == KMPDFA_OK);

    const kmpdfa_checkpoint foreign{100, 10, 0};
    check(kmpdfa_stream_resume(second.get(), &foreign, &error), KMPDFA_INVALID_ARGUMENT,
          "no state 10");
    kmpdfa_stream_feed(second.get(), "rs", 2, collect<KMPDFA_PROCEED>, &found);
    BOOST_CHECK((found == std::vector<Match>{{1, 4, 1}, {2, 4, 0}, {2, 6, 3}}));
    kmpdfa_stream_reset(second.get());
    BOOST_TEST(kmpdfa_stream_offset(second.get()) == 0U);
}

BOOST_AUTO_TEST_CASE(an_image_is_the_one_that_cpp_saves) {
    auto options = defaults<kmpdfa_options>();
    options.layout = KMPDFA_LAYOUT_CLASSES;
    kmpdfa_buffer buffer{};
    BOOST_REQUIRE(kmpdfa_save_image(compiled(ushers, &options).get(), &buffer, nullptr) == 0);
    const std::string image = taken(buffer);
    BOOST_CHECK(image ==
                Bytes(save_image(compile_set(ushers, {.layout = Layout::classes}))).view());

    kmpdfa_automaton* dfa = nullptr;
    BOOST_REQUIRE(kmpdfa_load_image(image.data(), image.size(), nullptr, &dfa, nullptr) == 0);
    BOOST_CHECK(kmpdfa_pattern_count(dfa) == 4 && kmpdfa_state_count(dfa) == 10);
    BOOST_CHECK(kmpdfa_max_length(dfa) == 4 && kmpdfa_table_bytes(dfa) == 256 + 10 * 6);
    const kmpdfa_bytes his = kmpdfa_pattern(dfa, 2);
    BOOST_TEST(Bytes(his.data, his.size).view() == "his");
    BOOST_CHECK(kmpdfa_pattern(dfa, 4).data == nullptr);
    kmpdfa_free(dfa);
}

BOOST_AUTO_TEST_CASE(a_graph_is_the_one_that_cpp_draws) {
    const auto check = [](const kmpdfa_dot_options* options, const DotOptions& expected) {
        kmpdfa_buffer dot{};
        BOOST_REQUIRE(kmpdfa_to_dot(compiled(ushers).get(), options, &dot, nullptr) == KMPDFA_OK);
        BOOST_TEST(taken(dot) == to_dot(compile_set(ushers), expected));
    };
    constexpr std::uint32_t size = sizeof(kmpdfa_dot_options);
    const kmpdfa_dot_options traced{size, KMPDFA_VIEW_FAILURE, 0, 0, 0, {"she", 3}};
    const kmpdfa_dot_options window{size, KMPDFA_VIEW_DFA, 1, 2, 3, {}};
    const kmpdfa_dot_options to_the_end{size, KMPDFA_VIEW_DFA, 0, 2, SIZE_MAX, {}};
    const kmpdfa_dot_options outline{size, KMPDFA_VIEW_OUTLINE, 0, 0, 0, {}};
    check(nullptr, {});
    check(&outline, {.view = View::outline});
    check(&traced, {.view = View::failure, .trace = "she"});
    check(&window, {.all_edges = true, .states = {2, 4}});
    check(&to_the_end, {.states = {2, 9}});

    kmpdfa_buffer page{};
    BOOST_REQUIRE(kmpdfa_to_html(compiled(ushers).get(), &traced, &page, nullptr) == KMPDFA_OK);
    BOOST_TEST(taken(page) ==
               to_html(compile_set(ushers), {.view = View::failure, .trace = "she"}));
    BOOST_REQUIRE(kmpdfa_to_html_in_hex(compiled(ushers).get(), nullptr, &page, nullptr) ==
                  KMPDFA_OK);
    BOOST_TEST(taken(page) == to_html_in_hex(compile_set(ushers)));
}

BOOST_FIXTURE_TEST_CASE(each_refusal_to_compile_has_its_status, Refusal) {
    const Handle stale = compiled({"a"});
    dfa = stale.get();
    check(kmpdfa_compile(nullptr, 0, nullptr, &dfa, &error), KMPDFA_EMPTY_PATTERN, "empty");
    check(kmpdfa_compile_set(nullptr, 0, nullptr, &dfa, &error), KMPDFA_EMPTY_SET, "no patterns");
    const std::string huge(max_pattern_bytes + 1, 'a');
    check(kmpdfa_compile(huge.data(), huge.size(), nullptr, &dfa, &error), KMPDFA_PATTERN_TOO_LONG,
          std::to_string(huge.size()) + " bytes");

    auto options = defaults<kmpdfa_options>();
    options.layout = KMPDFA_LAYOUT_FAILURE;
    options.max_table_bytes = 14;
    check(kmpdfa_compile("WINSTON", 7, &options, &dfa, &error), KMPDFA_TABLE_TOO_LARGE, "15 bytes");
    options.layout = 256;
    check(kmpdfa_compile("a", 1, &options, &dfa, &error), KMPDFA_INVALID_ARGUMENT, "layout is 256");
    options = {sizeof options, 0, 0, 2, 0, 0, 0, 0, 0};
    check(kmpdfa_compile("a", 1, &options, &dfa, &error), KMPDFA_INVALID_ARGUMENT, "strategy is 2");

    options = defaults<kmpdfa_options>();
    options.syntax = KMPDFA_SYNTAX_HEX;
    const kmpdfa_bytes list[] = {{"4142", 4}, {"41zz", 4}};
    check(kmpdfa_compile_set(list, 2, &options, &dfa, &error), KMPDFA_INVALID_ARGUMENT,
          "at index 1: bad hex at column 3");
}

BOOST_FIXTURE_TEST_CASE(a_given_limit_holds_even_at_the_default_of_the_library, Refusal) {
    auto options = defaults<kmpdfa_options>();
    options.layout = KMPDFA_LAYOUT_DENSE;
    options.syntax = KMPDFA_SYNTAX_HEX;
    const kmpdfa_bytes gap{"4D 5A [22] 50 45", 16};
    check(kmpdfa_compile_set(&gap, 1, &options, &dfa, &error), KMPDFA_TABLE_TOO_LARGE,
          "limit of 134217728 bytes");

    options.max_table_bytes = default_max_table_bytes;
    const std::string digits(2 << 20, 'a');
    check(kmpdfa_compile(digits.data(), digits.size(), &options, &dfa, &error),
          KMPDFA_TABLE_TOO_LARGE, "limit of 838860800;");
    BOOST_TEST(kmpdfa_compile_set(&gap, 1, &options, &dfa, &error) == KMPDFA_OK);
    kmpdfa_free(dfa);
}

BOOST_FIXTURE_TEST_CASE(a_rule_from_a_later_release_is_refused, Refusal) {
    const Handle secrets = compiled({"hunter2", "hunter2-prod"});
    const auto later = static_cast<kmpdfa_overlap>(KMPDFA_OVERLAP_MERGE + 1);
    kmpdfa_buffer masked{};
    kmpdfa_splitter* splitter = nullptr;
    check(kmpdfa_replace_all(secrets.get(), "hunter2-prod", 12, "*", 1, later, &masked, &error),
          KMPDFA_INVALID_ARGUMENT, "overlap is 5");
    check(kmpdfa_splitter_new(secrets.get(), later, &splitter, &error), KMPDFA_INVALID_ARGUMENT,
          "overlap is 5");
    check(kmpdfa_prepare(secrets.get(), later, &error), KMPDFA_INVALID_ARGUMENT, "overlap is 5");
    kmpdfa_stream* stream = nullptr;
    check(kmpdfa_stream_new(secrets.get(), later, &stream, &error), KMPDFA_INVALID_ARGUMENT,
          "overlap is 5");
    BOOST_TEST(stream == nullptr);
}

BOOST_AUTO_TEST_CASE(a_search_that_cannot_refuse_a_rule_takes_it_as_no) {
    const Handle dfa = compiled({"aa", "aaa"});
    const auto later = static_cast<kmpdfa_overlap>(KMPDFA_OVERLAP_MERGE + 1);
    std::vector<Match> found;
    kmpdfa_find_all(dfa.get(), "aaaa", 4, later, collect<KMPDFA_PROCEED>, &found);
    BOOST_TEST(found == (std::vector<Match>{{0, 2, 0}, {2, 4, 0}}));
    BOOST_TEST(kmpdfa_count(dfa.get(), "aaaa", 4, later) == 2U);
    kmpdfa_match first{};
    BOOST_CHECK(kmpdfa_find_by(dfa.get(), "aaaa", 4, 0, later, &first) == 1 && first.end == 2);
}

BOOST_FIXTURE_TEST_CASE(an_unknown_choice_for_loading_or_drawing_is_refused, Refusal) {
    const test::Image image = save_image(compile("a"));
    auto loading = defaults<kmpdfa_load_options>();
    loading.strategy = 2;
    check(kmpdfa_load_image(image.data(), image.size(), &loading, &dfa, &error),
          KMPDFA_INVALID_ARGUMENT, "strategy is 2");

    auto drawing = defaults<kmpdfa_dot_options>();
    drawing.view = 3;
    kmpdfa_buffer buffer{};
    for (const auto draw : {kmpdfa_to_dot, kmpdfa_to_html, kmpdfa_to_html_in_hex}) {
        check(draw(compiled({"a"}).get(), &drawing, &buffer, &error), KMPDFA_INVALID_ARGUMENT,
              "view is 3");
    }
}

BOOST_FIXTURE_TEST_CASE(each_refusal_of_an_image_has_its_status, Refusal) {
    auto options = defaults<kmpdfa_load_options>();
    test::Image image = save_image(compile("a"));
    const auto load = [&](std::size_t size) {
        return kmpdfa_load_image(image.data(), size, &options, &dfa, &error);
    };
    options.max_table_bytes = 511;
    check(load(image.size()), KMPDFA_TABLE_TOO_LARGE, "512 bytes");
    options.max_table_bytes = UINT64_MAX;
    check(load(100), KMPDFA_IMAGE_TRUNCATED, "it has 100");
    ++image[100];
    check(load(image.size()), KMPDFA_IMAGE_ALTERED, "checksum");
    test::repair_checksum(image);
    check(load(image.size()), KMPDFA_IMAGE_INVALID, "invalid");
    image[4] = 99;
    check(load(image.size()), KMPDFA_IMAGE_TOO_NEW, "version 99");
    ++image[0];
    check(load(image.size()), KMPDFA_NOT_AN_IMAGE, "KDFA");
}

BOOST_FIXTURE_TEST_CASE(a_null_pointer_is_named, Refusal) {
    const auto names = [this](kmpdfa_status status, const std::string& argument) {
        check(status, KMPDFA_INVALID_ARGUMENT, argument + " is NULL");
    };
    const kmpdfa_bytes null{nullptr, 1};
    const kmpdfa_checkpoint start{};
    kmpdfa_buffer buffer{};
    kmpdfa_stream* stream = nullptr;
    names(kmpdfa_compile("a", 1, nullptr, nullptr, &error), "result");
    names(kmpdfa_compile(nullptr, 1, nullptr, &dfa, &error), "pattern");
    names(kmpdfa_compile_set(nullptr, 1, nullptr, &dfa, &error), "patterns");
    names(kmpdfa_compile_set(&null, 1, nullptr, &dfa, &error), "a pattern");
    names(kmpdfa_load_image(nullptr, 1, nullptr, &dfa, &error), "image");
    names(kmpdfa_save_image(nullptr, &buffer, &error), "automaton");
    names(kmpdfa_to_dot(nullptr, nullptr, &buffer, &error), "automaton");
    names(kmpdfa_stream_new(nullptr, KMPDFA_OVERLAP_NO, &stream, &error), "automaton");
    names(kmpdfa_stream_resume(nullptr, &start, &error), "stream");
    names(kmpdfa_stream_resume(stream_of(compiled({"a"})).get(), nullptr, &error), "checkpoint");

    kmpdfa_free(dfa);
    kmpdfa_stream_free(stream);
    kmpdfa_buffer_free(&buffer);
    kmpdfa_buffer_free(nullptr);
}

BOOST_FIXTURE_TEST_CASE(options_from_a_later_release_are_taken_unless_they_are_used, Refusal) {
    struct {
        kmpdfa_options known;
        std::uint64_t added;
    } later{{sizeof later, 1, 0, 0, 0, 0, 0, 0, 0}, 0};
    BOOST_TEST(kmpdfa_count(compiled({"a"}, &later.known).get(), "aA", 2, KMPDFA_OVERLAP_NO) == 2U);

    const auto refused = [&](std::string_view cause) {
        check(kmpdfa_compile("a", 1, &later.known, &dfa, &error), KMPDFA_INVALID_ARGUMENT, cause);
    };
    later.added = 1;
    refused("does not know");
    for (const std::uint32_t size : {0U, 23U, 0xDEADBEEF}) {
        later.known.struct_size = size;
        refused("struct_size is " + std::to_string(size));
    }
}

BOOST_AUTO_TEST_CASE(each_status_has_words_of_its_own) {
    std::set<std::string> messages;
    for (int status = KMPDFA_INTERNAL_ERROR; status <= KMPDFA_IMAGE_INVALID + 1; ++status) {
        BOOST_TEST(
            messages.insert(kmpdfa_status_message(static_cast<kmpdfa_status>(status))).second);
    }
    BOOST_TEST(kmpdfa_version() == version());
}

BOOST_AUTO_TEST_SUITE_END()
