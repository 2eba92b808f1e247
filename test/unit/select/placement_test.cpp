// Where a match may stand, names, and the pieces layout, by example.
#include <boost/test/unit_test.hpp>

#include <sstream>
#include <string>
#include <vector>

#include <kmpdfa/kmpdfa.hpp>

#include "support/criteria_oracle.hpp"
#include "support/front_ends.hpp"
#include "support/guarded.hpp"
#include "support/oracle.hpp"

BOOST_AUTO_TEST_SUITE(placement)

using namespace kmpdfa;
using Found = std::vector<Match>;

namespace {

Found all(const Automaton& dfa, std::string_view text) {
    const Matches range = dfa.find_all(text);
    return {range.begin(), range.end()};
}

auto says(const char* cause) {
    return [cause](const Error& error) {
        return std::string_view(error.what()).find(cause) != std::string_view::npos;
    };
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_word_edge_needs_no_space_where_a_script_has_none) {
    const Automaton dfa = compile_set({"苹果", "cat"});
    const std::string_view text = "用cat看苹果，不是catalog";
    BOOST_TEST(all(dfa.only_whole_words(), text).empty());
    BOOST_TEST(all(dfa.at_word_edges(), text) == (Found{{3, 6, 1}, {9, 15, 0}}));
    BOOST_TEST(compile(".net").at_word_edges().contains("asp.net"));
    BOOST_TEST(!compile(".net").at_word_edges().contains("asp.network"));
}

BOOST_AUTO_TEST_CASE(further_word_characters_add_up) {
    const Automaton dfa = compile("wasn").at_word_edges();
    BOOST_TEST(replace_all(dfa, "it wasn't", "wasn't") == "it wasn't't");
    BOOST_TEST(replace_all(dfa.at_word_edges("'"), "it wasn't", "wasn't") == "it wasn't");
    BOOST_TEST(dfa.at_word_edges("'").at_word_edges("’").count("wasn't wasn’t wasn-t") == 1U);
    BOOST_CHECK_EXCEPTION((void)dfa.at_word_edges("-\xC3"), Error, says("not UTF-8"));
}

BOOST_AUTO_TEST_CASE(a_line_ends_at_lf_or_cr_lf) {
    const Automaton ok = compile("OK");
    const std::string_view text = "OK\r\nSEND OK\nOK\rOK";
    BOOST_TEST(all(ok.at_line_start(), text) == (Found{{0, 2, 0}, {12, 14, 0}}));
    BOOST_TEST(all(ok.at_line_end(), text) == (Found{{0, 2, 0}, {9, 11, 0}, {15, 17, 0}}));
    BOOST_TEST(all(ok.at_line_end().at_line_start(), text) == (Found{{0, 2, 0}}));
}

BOOST_AUTO_TEST_CASE(a_stream_waits_for_no_byte_that_a_test_does_not_need) {
    const auto reported = [](const Automaton& dfa, std::string_view text) {
        std::size_t count = 0;
        Stream(dfa).feed(text, [&](Match) { ++count; });
        return count;
    };
    BOOST_TEST(reported(compile("OK").at_line_start(), "OK") == 1U);
    BOOST_TEST(reported(compile("OK>").at_word_edges(), "OK>") == 1U);
    BOOST_TEST(reported(compile("OK").at_word_edges(), "OK") == 0U);
    BOOST_TEST(reported(compile("OK").at_line_end(), "OK\r") == 0U);
    BOOST_TEST(reported(compile("OK").at_line_end(), "OK\n") == 1U);
}

BOOST_AUTO_TEST_CASE(a_stop_within_a_character_changes_no_word_edge) {
    test::Dice dice(26);
    for (const std::string letter : {"é", "ḁ", "𐐀"}) {
        // The patterns are all the parts of two letters, so many begin or end within one.
        const std::string pair = letter + letter;
        test::Query query{.patterns = {}, .word_edges = true};
        for (std::size_t end = 1; end <= pair.size(); ++end) {
            for (std::size_t begin = 0; begin < end; ++begin) {
                query.patterns.emplace_back(pair.substr(begin, end - begin));
            }
        }
        const std::string text = std::string(pair).append(" x").append(pair);
        const Found occurrences = test::naive_occurrences(query, text);
        for (const Layout layout : {Layout::classes, Layout::failure, Layout::pieces}) {
            const Automaton dfa = query.placed(compile_set(query.patterns, {.layout = layout}));
            for (std::size_t round = 0; round < 100; ++round) {
                const Overlap overlap = test::every_rule[round % std::size(test::every_rule)];
                BOOST_REQUIRE_NO_THROW(
                    test::FrontEnds(dfa, overlap, text, occurrences, dice).check());
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_prefix_is_found_where_another_pattern_ends_first) {
    const Automaton dfa = compile_set({"/admin/login", "min"});
    BOOST_CHECK(dfa.find("/admin/login?next") == (Match{3, 6, 1}));
    BOOST_CHECK(dfa.find_prefix("/admin/login?next") == (Match{0, 12, 0}));
    BOOST_CHECK(dfa.find_suffix("x/admin/login") == (Match{1, 13, 0}));
    BOOST_CHECK(!dfa.find_prefix("/admin/") && !dfa.find_suffix("/admin/") && !dfa.find_suffix({}));
}

BOOST_AUTO_TEST_CASE(a_prefix_or_a_suffix_reads_only_its_own_end_of_the_text) {
    // All of each text but its first or last nine bytes lies in a page that cannot be read.
    const test::GuardedPage page;
    const std::size_t size = test::GuardedPage::size();
    const std::string_view known = "    apple    ";
    known.copy(page.data(), 9);
    known.copy(page.data() + size - 9, 9, 4);
    for (const Layout layout : {Layout::dense, Layout::failure, Layout::pieces}) {
        const Automaton dfa = compile_set({"apple", "app"}, {.layout = layout}).at_word_edges();
        BOOST_CHECK(dfa.find_prefix({page.data() + size - 9, 900}) == (Match{0, 5, 0}));
        BOOST_CHECK(dfa.find_suffix({page.data() - 891, 900}) == (Match{895, 900, 0}));
    }
}

BOOST_AUTO_TEST_CASE(names_and_tests_outlast_one_another_and_their_source) {
    const std::vector<std::string> names{"BamHI", "EcoRI"};
    const Automaton dfa =
        compile_set({"GGATCC", "GAATTC"}).at_word_edges("-").named(names).aligned(2);
    BOOST_TEST(dfa.name(1) == "EcoRI");
    BOOST_TEST(dfa.at_word_edges("+").name(0) == "BamHI");
    BOOST_TEST(all(dfa, "  GAATTC  GGATCC-") == (Found{{2, 8, 1}}));
    BOOST_TEST(compile("a").name(0).empty());
    BOOST_CHECK_EXCEPTION((void)dfa.named({"one"}), Error, says("number of names is 1"));

    // With nothing but names, the inline searches and steps reach the table too.
    const Automaton plain =
        compile_set({"he", "she"}, {.layout = Layout::failure}).named({"", "b"});
    BOOST_TEST(all(plain, "ushers") == (Found{{1, 4, 1}, {2, 4, 0}}));
    BOOST_TEST(plain.is_match(plain.next(plain.next(0, 'h'), 'e')));
    BOOST_CHECK(load_image(save_image(plain)).find("ushers") == plain.find("ushers"));
}

BOOST_AUTO_TEST_CASE(no_export_drops_a_test_in_silence) {
    const Automaton dfa = compile("ok");
    BOOST_CHECK_EXCEPTION((void)save_image(dfa.at_word_edges()), Error, says("at_word_edges"));
    BOOST_CHECK_EXCEPTION((void)to_dot(dfa.at_line_start()), Error, says("at_line_start"));
    BOOST_CHECK_EXCEPTION((void)save_image(dfa.at_line_end()), Error, says("at_line_end"));
}

BOOST_AUTO_TEST_CASE(pieces_hold_a_long_gap_and_refuse_what_needs_states) {
    const Automaton dfa = compile(Pattern::hex("47 40 00 1? [184] 47"), {.layout = Layout::pieces});
    const std::string packet = std::string("\x47\x40\x00\x1A", 4) + std::string(184, '.');
    BOOST_TEST(all(dfa, packet + packet + packet) == (Found{{0, 189, 0}, {188, 377, 0}}));
    BOOST_CHECK(dfa.layout() == Layout::pieces && dfa.state_count() == 0 && dfa.table_bytes() == 0);

    Stream stream(dfa);
    std::ostringstream header;
    BOOST_TEST(!stream.can_save());
    BOOST_CHECK_EXCEPTION(stream.resume(stream.save()), Error, says("pieces layout"));
    BOOST_CHECK_EXCEPTION((void)to_dot(dfa), Error, says("pieces layout"));
    BOOST_CHECK_EXCEPTION((void)to_json(dfa), Error, says("pieces layout"));
    BOOST_CHECK_EXCEPTION((void)to_table(dfa), Error, says("pieces layout"));
    BOOST_CHECK_EXCEPTION((void)to_html(dfa), Error, says("pieces layout"));
    BOOST_CHECK_EXCEPTION((void)save_image(dfa), Error, says("pieces layout"));
    BOOST_CHECK_EXCEPTION((void)image_bytes(dfa, Layout::dense), Error, says("pieces layout"));
    BOOST_CHECK_EXCEPTION(write_c_header(header, dfa), Error, says("pieces layout"));
    BOOST_CHECK_EXCEPTION((void)c_header_costs(dfa), Error, says("pieces layout"));
}

BOOST_AUTO_TEST_CASE(no_match_of_pieces_begins_before_a_search_does) {
    const Automaton dfa = compile_set({"abc", "c"}, {.layout = Layout::pieces});
    BOOST_CHECK(dfa.find("abc", 1) == (Match{2, 3, 1}));
    Found found;
    Stream stream(dfa);
    stream.start_at(10, "ab");
    stream.feed("c", [&](Match match) { found.push_back(match); });
    BOOST_TEST(found == (Found{{10, 11, 1}}));
}

BOOST_AUTO_TEST_SUITE_END()
