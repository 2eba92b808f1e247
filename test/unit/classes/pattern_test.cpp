#include <boost/test/unit_test.hpp>

#include <cstdint>
#include <random>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <kmpdfa/image.hpp>
#include <kmpdfa/kmpdfa.hpp>

#include "support/oracle.hpp"

BOOST_AUTO_TEST_SUITE(pattern)

using namespace kmpdfa;
using namespace std::string_view_literals;

namespace {

template <class Attempt>
void check_refused(Attempt attempt, ErrorCode code, const std::string& cause) {
    try {
        static_cast<void>(attempt());
        BOOST_ERROR("not refused: " + cause);
    } catch (const Error& error) {
        const std::string message = error.what();
        BOOST_TEST((error.code() == code), message);
        BOOST_TEST(message.find(cause) != message.npos, message + " lacks " + cause);
    }
}

std::vector<Match> all_in(const Automaton& dfa, std::string_view text) {
    const Matches matches = dfa.find_all(text);
    return {matches.begin(), matches.end()};
}

}  // namespace

BOOST_AUTO_TEST_CASE(hex_is_read_as_people_paste_it) {
    const std::pair<const char*, const char*> spellings[]{
        {"b562", "B5 62"},
        {"0xB5,0x62", "B5 62"},
        {"b5:62", "B5 62"},
        {"b5-62", "B5 62"},
        {R"(\xB5\x62)", "B5 62"},
        {"0xb50x62 ", "B5 62"},
        {"0x1,0x2", "01 02"},
        {" { 0x1, 0x2, };\n", "01 02"},
        {"{4D5A[4]5045}", "4D 5A ?? ?? ?? ?? 50 45"},
        {"4D [ 10 ] 50 [2-2]", "4D [10] 50 ?? ??"},
        {"48 ? ? 05", "48 ?? ?? 05"},
        {"4d??5a4??d", "4D ?? 5A 4? ?D"},
        {"30-39", "30 39"},
        {"(30-39|5F)", "(30-39|5F)"},
        {"( 5f | 35 - 39 | 30-36 )", "(30-39|5F)"},
        {"(41|41)", "41"},
        {"(00-FF)", "??"},
        {"~00 ~4?", "(01-FF) (00-3F|50-FF)"},
        {"(0D 0A|0A0D)", "(0A 0D|0D 0A)"},
        {"(AA 3?|BB (01|03))", "(AA 30-3F|BB 01|BB 03)"},
        {"4D /* M | ( */ 5A // Z )\n90//", "4D 5A 90"},
        {"/**/{ 4D/*/ // */[/* two */2] } // /*", "4D ?? ??"},
        {"4D\u00A0(30\u202F-\u2007 39)\u00A0", "4D (30-39)"},
        {"(E8 [4]|E9 [4]) 90", "(E8-E9) ?? ?? ?? ?? 90"},
        {"([3] 01|[3] 03|[3] 01)", "?? ?? ?? (01|03)"},
        {"(E8 [4]|FF 15 [3])", "(E8 00-FF|FF 15) ?? ?? ??"},
        {"(01 [5] 0A|03 [5] 0C|03 [5] 0A|01 [5] 0C)", "(01|03) [5] (0A|0C)"},
        {"((01 02|03 04) [2]|05 06 [2])", "(01 02|03 04|05 06) ?? ??"},
        {"([200])", "[200]"},
        {"(E8 ?|E9 ?)", "(E8 00-FF|E9 00-FF)"},
        {"", ""},
    };
    for (const auto& [given, canonical] : spellings) {
        BOOST_TEST(Pattern::hex(given).to_hex() == canonical);
        BOOST_TEST((Pattern::hex(given).positions() == Pattern::hex(canonical).positions()), given);
    }
}

BOOST_AUTO_TEST_CASE(a_choice_with_gaps_matches_what_its_alternatives_do) {
    const char* const ends[]{"00 00", "00 01", "01 ??", "(00|02) 01", "(00 01|01 00)"};
    std::mt19937 random(1);
    std::string text(400, '\0');
    for (char& byte : text) byte = static_cast<char>(random() % 3);
    const auto begins_of = [&](const Automaton& dfa) {
        std::set<std::uint64_t> begins;
        for (const Match match : dfa.find_all(text)) begins.insert(match.begin);
        return begins;
    };
    int accepted = 0;
    for (unsigned round = 0; round < 200; ++round) {
        std::vector<Pattern> alternatives;
        std::string choice;
        for (auto count = 2 + random() % 4; count > 0; --count) {
            std::string one = ends[(round + random() % 2) % 5];
            one.append(" [2] ").append(ends[(round / 5 + random() % 2) % 5]);
            alternatives.push_back(Pattern::hex(one));
            choice.append(choice.empty() ? "(" : "|").append(one);
        }
        try {
            BOOST_TEST(begins_of(compile(Pattern::hex(choice + ')'))) ==
                           begins_of(compile_set(alternatives)),
                       choice);
            ++accepted;
        } catch (const Error& error) {
            BOOST_TEST(std::string(error.what()).ends_with("a pattern for each alternative"));
        }
    }
    BOOST_TEST(accepted > 50);
}

BOOST_AUTO_TEST_CASE(bad_hex_is_refused_with_its_column) {
    const std::pair<std::string, const char*> faults[]{
        {"b5 6", "column 4: '6' has an odd number"},
        {"0x123", "odd number"},
        {"4D ???", "odd number"},
        {"b5g2", "column 3: 'g' is not a hex digit"},
        {"4D\xC2\xA1", "column 3: U+00A1"},
        {"/* a */ 4G", "column 10: 'G'"},
        {"4D /* 5A", "column 4: '/*' is never closed"},
        {"4D /*/", "'/*' is never closed"},
        {"4D / 5A", "column 4: '/' is not a hex digit"},
        {"90 (E8 [4] 01|E9 [4] 02)", "column 4: a choice may allow 4096 strings"},
        {"(01 [5] 0A|03 [5] 0C|03 [5] 0A)", "a pattern for each alternative"},
        {"(E8 [4]|EB [1])", "one length, not 5 and 2"},
        {"(E8 [2-4]|E9 [2-4])", "no fixed length"},
        {"\xFF", "byte 0xFF"},
        {"0x", "no digits"},
        {"4D [4-6] 5A", "column 4: the jump '[4-6]' has no fixed length"},
        {"4D [4-] 5A", "'[4-]' has no fixed length"},
        {"4D [-] 5A", "'[-]' has no fixed length"},
        {"4D [0A] 5A", "decimal"},
        {"4D []", "decimal"},
        {"{4D", "'{' is never closed"},
        {"{4D} 5A", "column 6"},
        {"4D}", "column 3"},
        {"4D (5A", "column 4: '(' is never closed"},
        {"(4D|5A 90)", "one length"},
        {"(|4D)", "empty alternative"},
        {"4D|5A", "within parentheses"},
        {"(39-30)", "backwards"},
        {"(3?-40)", "a range runs"},
        {"(30-)", "column 5"},
        {"~", "missing"},
        {"~??", "no byte"},
        {"(?? ??|00 00)", "4096 strings"},
        {"([256]|00)", "255 bytes"},
        {std::string(1000, '('), "nested"},
    };
    for (const auto& fault : faults) {
        check_refused([&] { return Pattern::hex(fault.first); }, ErrorCode::invalid_argument,
                      fault.second);
    }
    for (const char* const huge : {"[60000000]", "[99999999999999999999999]"}) {
        check_refused([&] { return Pattern::hex(huge); }, ErrorCode::pattern_too_long, "64 MiB");
    }
}

BOOST_AUTO_TEST_CASE(each_iupac_code_allows_its_bases) {
    for (const std::string_view row :
         {"AA", "CC", "GG", "TTU", "UTU", "RAG", "YCTU", "SCG", "WATU", "KGTU", "MAC", "BCGTU",
          "DAGTU", "HACTU", "VACG", "NACGTU"}) {
        const Pattern code = Pattern::iupac(row.substr(0, 1));
        BOOST_TEST((code == Pattern::iupac(test::lower_if(true, row.substr(0, 1)))));
        const Automaton upper = compile(code);
        const Automaton either = compile(code, {.ignore_case = true});
        for (int value = 0; value < 256; ++value) {
            const std::string byte(1, static_cast<char>(value));
            BOOST_TEST(upper.contains(byte) == (row.find(byte, 1) != row.npos));
            BOOST_TEST(either.contains(byte) ==
                       (test::lower_if(true, row).find(test::lower_if(true, byte), 1) != row.npos));
        }
    }
    BOOST_TEST((Pattern::iupac("WGA TAR") == Pattern::iupac("WGATAR")));
    check_refused([] { return Pattern::iupac("ACXT"); }, ErrorCode::invalid_argument,
                  "column 3: 'X'");
}

BOOST_AUTO_TEST_CASE(a_pattern_is_built_position_by_position) {
    Pattern built = "id=";
    built.add_range('0', '9').add_any(2).add_one_of({"\r\n", "\n\n"});
    BOOST_TEST(built.to_hex() == "69 64 3D (30-39) ?? ?? (0A 0A|0D 0A)");
    BOOST_TEST(built.example() == "id=0\0\0\r\n"sv);
    BOOST_TEST(!built.is_literal());

    const Pattern before = built;
    const auto invalid = ErrorCode::invalid_argument;
    check_refused([&] { return built.add_one_of({}); }, invalid, "empty");
    check_refused([&] { return built.add_one_of({"a", "bc"}); }, invalid, "one length");
    check_refused([&] { return built.add_range(2, 1); }, invalid, "backwards");
    check_refused([&] { return built.add_any(SIZE_MAX); }, ErrorCode::pattern_too_long, "64 MiB");
    BOOST_TEST((built == before));
    BOOST_TEST(built.add(built).to_hex() == before.to_hex() + ' ' + before.to_hex());
    check_refused([] { return compile(Pattern()); }, ErrorCode::empty_pattern, "empty");
}

BOOST_AUTO_TEST_CASE(a_set_mixes_patterns_and_literals) {
    const Automaton dfa = compile_set({"MZ", Pattern::hex("4D ?? 01"), std::string("Z\1")});
    const std::vector<Match> expected{{0, 2, 0}, {0, 3, 1}, {1, 3, 2}};
    BOOST_TEST(all_in(dfa, "MZ\1") == expected);
    BOOST_TEST(!dfa.is_literal());
    BOOST_TEST((dfa.class_pattern(0) == "MZ"));
    BOOST_TEST((dfa.class_pattern(1) == Pattern::hex("4D ?? 01")));
}

BOOST_AUTO_TEST_CASE(a_literal_pattern_gives_the_literals_image) {
    for (const Layout layout : {Layout::automatic, Layout::classes, Layout::failure}) {
        const Options options{.layout = layout};
        const Options folding{.ignore_case = true, .layout = layout};
        BOOST_TEST(save_image(compile(Pattern::hex("61 (62|62) 61"), options)) ==
                   save_image(compile("aba", options)));
        BOOST_TEST(save_image(compile("Ab\u4E2D", {.layout = layout, .unicode_case = true})) ==
                   save_image(compile("Ab\u4E2D", folding)));
    }
    BOOST_TEST(save_image(compile_set({Pattern("he"), Pattern::hex("736865")})) ==
               save_image(compile_set({"he", "she"})));
}

BOOST_AUTO_TEST_CASE(a_gap_multiplies_the_states) {
    const auto states = [](const char* hex) { return compile(Pattern::hex(hex)).state_count(); };
    BOOST_TEST(states("48 8B 05 ?? ?? ?? ?? 48 85 C0 74 ?? E8 ?? ?? ?? ?? 90") == 52U);
    BOOST_TEST(states("4D 5A [16] 50 45") == 9959U);
    BOOST_TEST(states("[1000] 50 45") == 1003U);
}

BOOST_AUTO_TEST_CASE(a_refusal_names_the_pattern_and_its_gap) {
    const Pattern wide = Pattern::hex("4D 5A [58] 50 45");
    const Options options{.max_table_bytes = 1 << 16};
    const auto too_large = ErrorCode::table_too_large;
    check_refused([&] { return compile(wide, options); }, too_large,
                  "'4D 5A [58] 50 45' has a gap of 58 bytes at offset 2");
    check_refused(
        [&] {
            return compile_set({Pattern::hex("[70] 01 ??"), "a", wide}, options);
        },
        too_large, "at index 2, '4D 5A [58] 50 45'");
    check_refused([&] { return compile(wide, {.layout = Layout::failure}); },
                  ErrorCode::unsupported_layout, "only literals");
}

BOOST_AUTO_TEST_CASE(a_refusal_names_a_class_pattern_that_has_no_gap) {
    const Options options{.max_table_bytes = 64, .unicode_case = true};
    for (const char* const cause : {"the pattern at index 1, '(CE 93|CE B3) 78', is no literal",
                                    "; use the pieces layout, or raise max_table_bytes"}) {
        check_refused(
            [&] {
                return compile_set({"alpha", "\u03B3x", "omega"}, options);
            },
            ErrorCode::table_too_large, cause);
    }
}

BOOST_AUTO_TEST_CASE(the_limit_is_on_the_exact_table) {
    const Pattern pattern = Pattern::hex("4D 5A [9] 50 45");
    for (const Layout layout : {Layout::dense, Layout::classes}) {
        const std::size_t bytes = compile(pattern, {.layout = layout}).table_bytes();
        const auto within = [&](std::size_t limit) {
            return compile(pattern, {.layout = layout, .max_table_bytes = limit}).table_bytes();
        };
        BOOST_TEST(within(bytes) == bytes);
        check_refused([&] { return within(bytes - 1); }, ErrorCode::table_too_large, "raise");
    }
}

BOOST_AUTO_TEST_SUITE_END()
