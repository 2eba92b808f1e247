// The C API's rules, criteria, class patterns, splitting and replacing.
#include <boost/test/unit_test.hpp>

#include <cstddef>
#include <string>
#include <vector>

#include <kmpdfa/kmpdfa.h>

#include "support/oracle.hpp"
#include "unit/embed/c_handles.hpp"

BOOST_AUTO_TEST_SUITE(c_rules)

using namespace kmpdfa;
using namespace kmpdfa::test;
using Found = std::vector<Match>;

namespace {

Found all(const Handle& dfa, std::string_view text, kmpdfa_overlap overlap = KMPDFA_OVERLAP_YES) {
    Found found;
    kmpdfa_find_all(dfa.get(), text.data(), text.size(), overlap, collect<KMPDFA_PROCEED>, &found);
    return found;
}

template <class Derive, class... Arguments>
Handle derived(Derive derive, const Handle& source, Arguments... arguments) {
    kmpdfa_automaton* dfa = nullptr;
    BOOST_REQUIRE(derive(source.get(), arguments..., &dfa, nullptr) == KMPDFA_OK);
    return {dfa, kmpdfa_free};
}

/// Writes matches in brackets, and stops after each.
int bracket(const kmpdfa_match* match, const void* bytes, std::size_t size, void* out) {
    const std::string piece(Bytes(bytes, size).view());
    *static_cast<std::string*>(out) += match != nullptr ? '[' + piece + ']' : piece;
    return KMPDFA_STOP;
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_rule_equals_the_oracle) {
    const Patterns patterns{"ab", "abc", "cd", "b"};
    const Handle dfa = compiled(patterns);
    const std::string text = "abcd bab";
    for (const auto& [overlap, rule] : {std::pair{KMPDFA_OVERLAP_LONGEST, Overlap::longest},
                                        {KMPDFA_OVERLAP_FIRST, Overlap::first},
                                        {KMPDFA_OVERLAP_MERGE, Overlap::merge}}) {
        const Found expected = naive_matches(patterns, text, rule);
        BOOST_TEST(kmpdfa_prepare(dfa.get(), overlap, nullptr) == KMPDFA_OK);
        BOOST_TEST(all(dfa, text, overlap) == expected);
        BOOST_TEST(kmpdfa_count(dfa.get(), text.data(), text.size(), overlap) == expected.size());
        kmpdfa_match first{};
        BOOST_TEST(kmpdfa_find_by(dfa.get(), text.data(), text.size(), 0, overlap, &first) == 1);
        BOOST_TEST(first.end == expected[0].end);

        Found found;
        const StreamHandle stream = stream_of(dfa, overlap);
        for (const char byte : text) {
            kmpdfa_stream_feed(stream.get(), &byte, 1, collect<KMPDFA_PROCEED>, &found);
        }
        BOOST_TEST(kmpdfa_stream_finish(stream.get(), collect<KMPDFA_PROCEED>, &found) == 1);
        BOOST_TEST(found == expected);
    }
}

BOOST_AUTO_TEST_CASE(each_test_of_where_a_match_stands_has_its_effect) {
    for (const kmpdfa_layout layout : {KMPDFA_LAYOUT_AUTOMATIC, KMPDFA_LAYOUT_PIECES}) {
        auto options = defaults<kmpdfa_options>();
        options.layout = layout;
        const Handle dfa = compiled({"ok"}, &options);
        const std::string_view text = "oks ok's ok\r\nok\n看ok.";
        const auto begins = [&](const Handle& narrowed) {
            std::string list;
            for (const Match match : all(narrowed, text)) list += std::to_string(match.begin) + ' ';
            return list;
        };
        BOOST_TEST(begins(derived(kmpdfa_only_whole_words, dfa)) == "4 9 13 ");
        BOOST_TEST(begins(derived(kmpdfa_at_word_edges, dfa, nullptr, 0U)) == "4 9 13 19 ");
        BOOST_TEST(begins(derived(kmpdfa_at_word_edges, dfa, "'", 1U)) == "9 13 19 ");
        BOOST_TEST(begins(derived(kmpdfa_at_line_start, dfa)) == "0 13 ");
        BOOST_TEST(begins(derived(kmpdfa_at_line_end, dfa)) == "9 13 ");
        const Handle both = derived(kmpdfa_at_line_end, derived(kmpdfa_at_line_start, dfa));
        BOOST_TEST(begins(both) == "13 ");
        BOOST_TEST(begins(dfa) == "0 4 9 13 19 ");
    }
}

BOOST_AUTO_TEST_CASE(the_longest_match_at_each_end) {
    const Handle dfa = compiled({"b", "abc", "abcd", "de", "cde"});
    kmpdfa_match match{};
    BOOST_CHECK(kmpdfa_find(dfa.get(), "abcde", 5, 0, &match) == 1 && match.begin == 1);
    BOOST_CHECK(kmpdfa_find_prefix(dfa.get(), "abcde", 5, &match) == 1 && match.pattern == 2);
    BOOST_CHECK(kmpdfa_find_suffix(dfa.get(), "abcde", 5, &match) == 1 && match.begin == 2);
    for (const auto find : {kmpdfa_find_prefix, kmpdfa_find_suffix}) {
        BOOST_TEST(find(dfa.get(), ".abc.", 5, &match) == 0);
        BOOST_TEST(find(dfa.get(), nullptr, 0, nullptr) == 0);
    }
}

BOOST_FIXTURE_TEST_CASE(names_are_copied_and_bad_arguments_are_refused, Refusal) {
    const Handle plain = compiled({"a", "b"});
    std::string first = "one";
    kmpdfa_bytes names[] = {{first.data(), 3}, {nullptr, 0}};
    const Handle named = derived(kmpdfa_named, plain, names, 2U);
    first[0] = '-';
    const kmpdfa_bytes name = kmpdfa_name(named.get(), 0);
    BOOST_TEST(Bytes(name.data, name.size).view() == "one");
    BOOST_CHECK(kmpdfa_name(named.get(), 1).size == 0 && kmpdfa_name(plain.get(), 0).size == 0);
    BOOST_CHECK(kmpdfa_name(named.get(), 2).data == nullptr);

    const auto invalid = KMPDFA_INVALID_ARGUMENT;
    check(kmpdfa_named(plain.get(), names, 1, &dfa, &error), invalid, "names is 1");
    check(kmpdfa_named(plain.get(), nullptr, 2, &dfa, &error), invalid, "names is NULL");
    names[1].size = 1;
    check(kmpdfa_named(plain.get(), names, 2, &dfa, &error), invalid, "a name is NULL");
    check(kmpdfa_at_word_edges(plain.get(), "\xFF", 1, &dfa, &error), invalid, "UTF-8");
    check(kmpdfa_at_word_edges(plain.get(), nullptr, 1, &dfa, &error), invalid, "extra is NULL");
    check(kmpdfa_at_line_start(nullptr, &dfa, &error), invalid, "automaton is NULL");
    check(kmpdfa_at_line_end(plain.get(), nullptr, &error), invalid, "result is NULL");
}

BOOST_FIXTURE_TEST_CASE(pieces_are_searched_but_have_no_states, Refusal) {
    auto options = defaults<kmpdfa_options>();
    options.syntax = KMPDFA_SYNTAX_HEX;
    options.layout = KMPDFA_LAYOUT_PIECES;
    const Handle gap = compiled({"4D 5A [58] 50 45"}, &options);
    const std::string text = "<MZ" + std::string(58, 'M') + "PE>";
    BOOST_TEST(all(gap, text) == (Found{{1, 63, 0}}));
    BOOST_CHECK(kmpdfa_state_count(gap.get()) == 0 && kmpdfa_table_bytes(gap.get()) == 0);

    Found found;
    const StreamHandle stream = stream_of(gap);
    for (const char byte : text) {
        kmpdfa_stream_feed(stream.get(), &byte, 1, collect<KMPDFA_PROCEED>, &found);
    }
    kmpdfa_stream_finish(stream.get(), collect<KMPDFA_PROCEED>, &found);
    BOOST_TEST(found == all(gap, text));

    kmpdfa_buffer buffer{};
    BOOST_REQUIRE(kmpdfa_replace_all(gap.get(), text.data(), text.size(), "*", 1, KMPDFA_OVERLAP_NO,
                                     &buffer, &error) == KMPDFA_OK);
    BOOST_TEST(taken(buffer) == "<*>");

    const auto unsupported = KMPDFA_UNSUPPORTED_LAYOUT;
    const kmpdfa_checkpoint saved = kmpdfa_stream_save(stream.get());
    BOOST_TEST(kmpdfa_stream_can_save(stream.get()) == 0);
    check(kmpdfa_stream_resume(stream.get(), &saved, &error), unsupported, "pieces");
    check(kmpdfa_save_image(gap.get(), &buffer, &error), unsupported, "pieces");
    check(kmpdfa_to_dot(gap.get(), nullptr, &buffer, &error), unsupported, "pieces");
}

BOOST_AUTO_TEST_CASE(the_last_match) {
    kmpdfa_match last{};
    BOOST_TEST(kmpdfa_find_last(compiled({"obj"}).get(), "obj a obj b", 11, &last) == 1);
    BOOST_TEST(last.begin == 6U);
    BOOST_TEST(kmpdfa_find_last(compiled({"obj"}).get(), nullptr, 0, nullptr) == 0);
}

BOOST_FIXTURE_TEST_CASE(each_option_has_its_effect, Refusal) {
    const auto with = [](std::uint32_t kmpdfa_options::*field, std::uint32_t value,
                         const Patterns& patterns) {
        auto options = defaults<kmpdfa_options>();
        options.*field = value;
        return compiled(patterns, &options);
    };
    BOOST_TEST(all(with(&kmpdfa_options::whole_words, 1, {"a"}), "aa a") == (Found{{3, 4, 0}}));
    BOOST_TEST(all(with(&kmpdfa_options::alignment, 2, {"a"}), ".aa") == (Found{{2, 3, 0}}));
    BOOST_TEST(all(with(&kmpdfa_options::alignment, 2, {"a", "b"}), ".ab") == (Found{{2, 3, 1}}));
    BOOST_TEST(all(with(&kmpdfa_options::unicode_case, 1, {"да"}), "ДА") == (Found{{0, 4, 0}}));
    BOOST_TEST(all(with(&kmpdfa_options::syntax, KMPDFA_SYNTAX_HEX, {"4D ?? 5?", "21"}), "M!P") ==
               (Found{{1, 2, 1}, {0, 3, 0}}));
    BOOST_TEST(all(with(&kmpdfa_options::syntax, KMPDFA_SYNTAX_IUPAC, {"WGATAR"}), "CCAGATAA") ==
               (Found{{2, 8, 0}}));

    auto options = defaults<kmpdfa_options>();
    options.syntax = KMPDFA_SYNTAX_HEX;
    check(kmpdfa_compile("4G", 2, &options, &dfa, &error), KMPDFA_INVALID_ARGUMENT, "G");
    options.layout = KMPDFA_LAYOUT_FAILURE;
    check(kmpdfa_compile("4?", 2, &options, &dfa, &error), KMPDFA_UNSUPPORTED_LAYOUT, "failure");
    options.syntax = 3;
    check(kmpdfa_compile("4?", 2, &options, &dfa, &error), KMPDFA_INVALID_ARGUMENT, "syntax is 3");
}

BOOST_AUTO_TEST_CASE(options_of_the_first_release_are_read_no_further_than_they_go) {
    auto options = defaults<kmpdfa_options>();
    options.struct_size = offsetof(kmpdfa_options, whole_words);
    options.ignore_case = options.whole_words = 1;
    BOOST_TEST(all(compiled({"a"}, &options), "aA").size() == 2U);
}

BOOST_FIXTURE_TEST_CASE(a_stream_says_what_is_settled_and_whether_it_can_be_saved, Refusal) {
    auto options = defaults<kmpdfa_options>();
    options.whole_words = 1;
    const StreamHandle stream = stream_of(compiled({"a a"}, &options), KMPDFA_OVERLAP_MERGE);
    Found found;
    kmpdfa_stream_start_at(stream.get(), 10, "x", 1);
    BOOST_TEST(kmpdfa_stream_can_save(stream.get()) == 1);
    kmpdfa_stream_feed(stream.get(), "a a a a ", 8, collect<KMPDFA_PROCEED>, &found);
    BOOST_CHECK(kmpdfa_stream_settled(stream.get()) == 12 && !kmpdfa_stream_can_save(stream.get()));
    const kmpdfa_checkpoint saved = kmpdfa_stream_save(stream.get());
    check(kmpdfa_stream_resume(stream.get(), &saved, &error), KMPDFA_INVALID_ARGUMENT, "can_save");
    kmpdfa_stream_finish(stream.get(), collect<KMPDFA_STOP>, &found);
    BOOST_TEST(found == (Found{{12, 17, 0}}));
}

BOOST_FIXTURE_TEST_CASE(a_splitter_delivers_each_byte_once, Refusal) {
    const Handle set = compiled({"a", "aaab"});
    kmpdfa_splitter* splitter = nullptr;
    check(kmpdfa_splitter_new(set.get(), KMPDFA_OVERLAP_YES, &splitter, &error),
          KMPDFA_INVALID_ARGUMENT, "share bytes");
    BOOST_REQUIRE(kmpdfa_splitter_new(set.get(), KMPDFA_OVERLAP_LONGEST, &splitter, &error) == 0);
    std::string out;
    for (std::string_view rest = "-aaab-aa"; !rest.empty();) {
        rest.remove_prefix(kmpdfa_splitter_feed(splitter, rest.data(), rest.size(), bracket, &out));
    }
    BOOST_CHECK(kmpdfa_splitter_offset(splitter) == 8 && kmpdfa_splitter_held(splitter) == 2);
    BOOST_TEST(kmpdfa_splitter_finish(splitter, bracket, &out) == 0);
    BOOST_TEST(kmpdfa_splitter_finish(splitter, bracket, &out) == 1);
    BOOST_TEST(out == "-[aaab]-[a][a]");

    kmpdfa_splitter_feed(splitter, "aa", 2, bracket, &out);
    kmpdfa_splitter_reset(splitter);
    BOOST_TEST(kmpdfa_splitter_held(splitter) == 0U);
    kmpdfa_splitter_free(splitter);
    kmpdfa_splitter_free(nullptr);
}

BOOST_FIXTURE_TEST_CASE(replacing_gives_a_buffer, Refusal) {
    const Handle secret = compiled({"abab"});
    kmpdfa_buffer buffer{};
    const auto replace = [&](const char* with, std::size_t size) {
        return kmpdfa_replace_all(secret.get(), "<ababab>", 8, with, size, KMPDFA_OVERLAP_MERGE,
                                  &buffer, &error);
    };
    BOOST_CHECK(replace("***", 3) == KMPDFA_OK && taken(buffer) == "<***>");
    BOOST_CHECK(replace(nullptr, 0) == KMPDFA_OK && taken(buffer) == "<>");
    check(replace(nullptr, 1), KMPDFA_INVALID_ARGUMENT, "replacement is NULL");
}

BOOST_AUTO_TEST_SUITE_END()
