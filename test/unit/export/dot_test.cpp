// The writers as a library. What Graphviz makes of their output is tested in test/cli.
#include <boost/test/unit_test.hpp>

#include <locale>
#include <random>
#include <string>
#include <tuple>
#include <vector>

#include <kmpdfa/dot.hpp>

BOOST_AUTO_TEST_SUITE(dot)

using namespace kmpdfa;

constexpr decltype(&to_dot) writers[] = {to_dot, to_table, to_json};

bool holds(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

auto is_error(ErrorCode code, const std::string& cause) {
    return [=](const Error& error) { return error.code() == code && holds(error.what(), cause); };
}

BOOST_AUTO_TEST_CASE(options_reach_each_writer) {
    const Automaton automaton = compile("aab");
    BOOST_TEST(holds(to_dot(automaton), "2 -> 2 [label=\"a\""));
    BOOST_TEST(holds(to_dot(automaton, {.view = View::failure}), "2 -> 1 [style=dashed"));
    BOOST_TEST(holds(to_dot(automaton, {.all_edges = true}), "3 -> 0 [label=\"other\""));
    BOOST_TEST(holds(to_json(automaton, {.trace = "aaab"}), "\"walk\": [0, 1, 2, 2, 3]"));
    BOOST_TEST(to_table(automaton, {.states = {2, 99}}) ==
               "state    2  3\n"
               "pattern  b\n"
               "a        2  1\n"
               "b        3  0\n"
               "other    0  0\n");
}

BOOST_AUTO_TEST_CASE(a_pattern_is_called_by_its_name) {
    const Automaton enzymes = compile_set({"GGATCC", "GATC"}).named({"BamHI", ""});
    for (const auto write : {to_dot, to_table, to_json, to_html}) {
        BOOST_TEST(holds(write(enzymes, {}), "BamHI"));
        BOOST_TEST(holds(write(enzymes, {.trace = "GGATCC"}), "BamHI"));
    }
    BOOST_TEST(holds(to_table(enzymes), "#1 \"GATC\""));
    BOOST_TEST(holds(to_table(enzymes, {.names = {"one", "two"}}), "#0 \"one\""));
    BOOST_TEST(holds(to_json(enzymes), R"({"name": "BamHI", "text": "GGATCC", "hex")"));
    BOOST_TEST(holds(to_json(enzymes), R"({"text": "GATC", "hex")"));
    BOOST_TEST(holds(to_json(compile("a").named({"\"\xFF\n"})), R"("name": "\\\"\\xFF\\n")"));
}

BOOST_AUTO_TEST_CASE(a_lone_pattern_is_called_by_its_name_in_every_table) {
    const Automaton lone = compile("GATC");
    for (const View view : {View::dfa, View::failure, View::outline}) {
        BOOST_TEST(holds(to_table(lone.named({"MboI"}), {.view = view}), "\"MboI\""));
        BOOST_TEST(holds(to_table(lone, {.view = view, .names = {"MboI"}}), "\"MboI\""));
    }
    BOOST_TEST(holds(to_table(lone.named({"MboI"}), {.trace = "GATC"}), "\"MboI\" [0,4)"));
}

BOOST_AUTO_TEST_CASE(a_lone_class_pattern_is_called_by_the_name_in_the_options) {
    const Automaton lone = compile(Pattern::hex("47 (41|54)"));
    for (const View view : {View::dfa, View::failure}) {
        const std::string bare = to_table(lone, {.view = view});
        BOOST_TEST(to_table(lone, {.view = view, .names = {"site"}}) == "\"site\"\n" + bare);
        BOOST_TEST(to_table(lone, {.view = view, .names = {"47 (41|54)"}}) == bare);
    }
}

BOOST_AUTO_TEST_CASE(a_name_in_lower_case_hex_is_cut_between_bytes) {
    const Automaton set = compile_set({Pattern::hex("4D ??"), Pattern("ab")});
    const std::string graph = to_dot(set, {.trace = "MZ", .names = {"4d ?? 5a 5b 5c 5d 5e", "ab"}});
    BOOST_TEST(holds(graph, R"(\"4d ?? 5a 5b 5c\"… [0,2))"));
}

BOOST_AUTO_TEST_CASE(pieces_have_no_picture) {
    const Automaton pieces = compile("aab", {.layout = Layout::pieces});
    for (const auto write : {to_dot, to_table, to_json, to_html}) {
        BOOST_CHECK_EXCEPTION(write(pieces, {}), Error,
                              is_error(ErrorCode::unsupported_layout, "pieces layout"));
    }
}

BOOST_AUTO_TEST_CASE(the_layout_makes_no_difference) {
    std::mt19937 random(1);
    for (int round = 0; round < 60; ++round) {
        std::vector<std::string> patterns(round % 4 < 2 ? 1 : 3);
        for (std::string& pattern : patterns) {
            pattern.resize(1 + random() % (20 / patterns.size()));
            for (char& byte : pattern) byte = "aaAb"[random() % 4];
        }
        const bool ignore_case = round % 2 == 1;
        const DotOptions options{.view = static_cast<View>(round % 3)};

        const Automaton dense = compile_set(patterns, {ignore_case, Layout::dense});
        for (const Layout layout : {Layout::classes, Layout::failure}) {
            const Automaton other = compile_set(patterns, {ignore_case, layout});
            for (const auto write : writers) {
                BOOST_TEST_REQUIRE(write(other, options) == write(dense, options));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(long_chains_of_links_give_the_same_rows) {
    const std::string run(600, 'a');
    const std::vector<std::string> patterns{run + 'b', 'c' + run, run.substr(300) + 'd'};
    const Automaton dense = compile_set(patterns, {.layout = Layout::dense});
    const Automaton linked = compile_set(patterns, {.layout = Layout::failure});
    BOOST_TEST((to_table(linked) == to_table(dense)));
    BOOST_TEST((to_json(linked, {.states = {1190}}) == to_json(dense, {.states = {1190}})));
}

BOOST_AUTO_TEST_CASE(what_no_table_holds_is_refused_by_name) {
    for (const auto write : {to_dot, to_table, to_json, to_html}) {
        BOOST_CHECK_EXCEPTION(write(compile("a", {.whole_words = true}), {}), Error,
                              is_error(ErrorCode::invalid_argument, "whole_words"));
        BOOST_CHECK_EXCEPTION(write(compile("a").aligned(2), {}), Error,
                              is_error(ErrorCode::invalid_argument, "alignment"));
    }
}

BOOST_AUTO_TEST_CASE(patterns_go_by_their_names) {
    const Automaton automaton = compile_set({Pattern::hex("4D ??"), Pattern("ab")});
    for (const auto write : {to_dot, to_table, to_json, to_html}) {
        BOOST_TEST(holds(write(automaton, {}), "4D ??"));
        BOOST_TEST(holds(write(automaton, {.names = {"first", "second"}}), "second"));
        BOOST_CHECK_EXCEPTION(write(automaton, {.names = {"first"}}), Error,
                              is_error(ErrorCode::invalid_argument, "1 name for 2 patterns"));
    }
}

BOOST_AUTO_TEST_CASE(the_states_around_a_window_are_counted) {
    const Automaton automaton = compile("abcdef");
    BOOST_TEST(states_around(automaton, {}) == 0U);
    // The parent, the child, and where `a` leads.
    BOOST_TEST(states_around(automaton, {.states = {4, 4}}) == 3U);
    BOOST_TEST(states_around(automaton, {.view = View::outline, .states = {2, 4}}) == 1U);
}

BOOST_AUTO_TEST_CASE(a_page_needs_a_whole_table_of_bounded_size) {
    BOOST_CHECK_EXCEPTION(std::ignore = to_html(compile("abc"), {.states = {1}}), Error,
                          is_error(ErrorCode::invalid_argument, "window"));
    const Automaton automaton = compile(std::string(max_written_items / 2, 'a'));
    BOOST_CHECK_EXCEPTION(std::ignore = to_html(automaton), Error,
                          is_error(ErrorCode::table_too_large, "cells"));
}

BOOST_AUTO_TEST_CASE(the_locale_makes_no_difference) {
    struct DecimalComma : std::numpunct<char> {
        char do_decimal_point() const override { return ','; }
        std::string do_grouping() const override { return "\1"; }
    };
    const Automaton automaton = compile("ABABACABABAC");
    const std::string plain = to_dot(automaton);
    const std::locale before = std::locale::global({std::locale::classic(), new DecimalComma});
    const std::string local = to_dot(automaton);
    std::locale::global(before);
    BOOST_TEST(local == plain);
}

BOOST_AUTO_TEST_CASE(senseless_options_are_refused) {
    const Automaton automaton = compile("abc");
    for (const auto write : writers) {
        BOOST_CHECK_EXCEPTION(write(automaton, {.states = {4, 9}}), Error,
                              is_error(ErrorCode::invalid_argument, "the last state is 3"));
        BOOST_CHECK_EXCEPTION(write(automaton, {.states = {2, 1}}), Error,
                              is_error(ErrorCode::invalid_argument, "after its end at 1"));
        BOOST_CHECK_EXCEPTION(write(automaton, {.view = static_cast<View>(3)}), Error,
                              is_error(ErrorCode::invalid_argument, "view"));
    }
}

BOOST_AUTO_TEST_CASE(a_huge_pattern_is_written_a_window_at_a_time) {
    const std::string pattern(max_written_items, 'a');
    const Automaton automaton = compile(pattern, {.layout = Layout::failure});
    for (const auto write : writers) {
        BOOST_CHECK_EXCEPTION(write(automaton, {}), Error,
                              is_error(ErrorCode::table_too_large, "window"));
    }
    BOOST_TEST(holds(to_dot(automaton, {.states = {1'999'000}}), "2000000 -> 2000000"));
}

BOOST_AUTO_TEST_CASE(a_window_on_a_huge_set_is_small) {
    // Over 16 MiB of patterns, which share all but their last bytes so that they compile quickly.
    std::vector<std::string> patterns{"y", "z"};
    for (int key = 0; key < 4200; ++key) {
        patterns.push_back(std::string(4000, 'x') + std::to_string(key));
    }
    const Automaton automaton = compile_set(patterns, {.layout = Layout::failure});
    const State end_of_y = automaton.next(0, 'y');
    const DotOptions options{.trace = "z", .states = {end_of_y, end_of_y}};
    for (const auto write : writers) BOOST_TEST(write(automaton, options).size() < 4000U);
    BOOST_TEST(holds(to_json(automaton, options), R"("patterns": [
    {"index": 0, "text": "y", "hex": "79"},
    {"index": 1, "text": "z", "hex": "7A"}
  ])"));
}

BOOST_AUTO_TEST_CASE(a_row_may_have_hundreds_of_lanes) {
    const std::string letters = "abcdefghijklmnopqrstuvwxyz";
    std::vector<std::string> patterns{letters};
    for (const char first : letters) {
        for (const char second : letters) patterns.push_back({first, second});
    }
    BOOST_TEST(holds(to_dot(compile_set(patterns)), R"(xlabel="\"zz\"")"));
}

BOOST_AUTO_TEST_CASE(too_many_names_are_refused) {
    std::vector<std::string> patterns(2000, "a");
    patterns.emplace_back(2000, 'a');
    BOOST_CHECK_EXCEPTION(std::ignore = to_json(compile_set(patterns)), Error,
                          is_error(ErrorCode::table_too_large, "pattern names"));
}

BOOST_AUTO_TEST_SUITE_END()
