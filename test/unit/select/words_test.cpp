// The generated table of word characters, against the file that Unicode derives its own lists from.
#include <boost/test/unit_test.hpp>

#include <fstream>
#include <string>
#include <vector>

#include <kmpdfa/automaton.hpp>
#include <kmpdfa/detail/utf8.hpp>

BOOST_AUTO_TEST_SUITE(words)

using namespace kmpdfa;

namespace {

/// By code point, whether it is `_`, a letter, a decimal digit, or a mark that is not an emoji's.
std::vector<bool> listed_word_characters() {
    std::ifstream data("/usr/share/unicode/UnicodeData.txt", std::ios::binary);
    BOOST_REQUIRE_MESSAGE(data.is_open(), "install Debian's unicode-data");
    std::vector<bool> is_word(detail::last_code + 1);
    std::size_t previous = 0;
    for (std::string line; std::getline(data, line);) {
        const std::size_t code = std::stoul(line, nullptr, 16);
        const std::string category = line.substr(line.find(';', line.find(';') + 1) + 1, 2);
        const bool ends_range = line.find(", Last>") != std::string::npos;
        for (std::size_t each = ends_range ? previous : code; each <= code; ++each) {
            is_word[each] = category[0] == 'L' || category[0] == 'M' || category == "Nd";
        }
        previous = code;
    }
    is_word['_'] = true;
    is_word[0xFE0E] = is_word[0xFE0F] = is_word[0x20E3] = false;
    return is_word;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_character_ends_a_word_unless_unicode_lists_it) {
    const std::vector<bool> is_word = listed_word_characters();
    const Automaton dfa = compile("<>", {.whole_words = true});
    for (char32_t code = 0; code <= detail::last_code; ++code) {
        // Within a run of one kind, a sample is enough.
        const bool is_inside = code >= 0x800 && code < detail::last_code &&
                               is_word[code - 1] == is_word[code] &&
                               is_word[code] == is_word[code + 1];
        if (is_inside && code % 61 != 0) continue;
        std::string text = "<>";
        detail::append_utf8(text, code);
        text += "<>";
        BOOST_REQUIRE_MESSAGE(dfa.count(text) == (is_word[code] ? 0U : 2U),
                              "at code point " << static_cast<unsigned>(code));
    }
}

BOOST_AUTO_TEST_CASE(word_edges_know_the_word_characters_of_spaced_scripts) {
    const Automaton dfa = compile("x").at_word_edges();
    const auto is_word = [&](char32_t code) {
        std::string text = "x";
        detail::append_utf8(text, code);
        return !dfa.find_prefix(text);
    };
    // Letters, a mark, a digit, a letter number, a circled letter, a connector, a joiner, Hangul.
    for (const char32_t code :
         std::u32string_view(U"a_\u00E9\u0416\u0301\u0663\u2167\u24B6\u203F\u200D\uD55C")) {
        BOOST_TEST(is_word(code), "at code point " << static_cast<unsigned>(code));
    }
    // Punctuation, a superscript, emoji's marks, and then Han, kana, Thai, Lao, Khmer and Myanmar.
    for (const char32_t code :
         std::u32string_view(U"-\u2019\u00B2\uFE0E\uFE0F\u20E3\u4E2D\U00020000\u3042\u30A2\u30FC"
                             U"\u0E01\u0E31\u0E81\u1780\u1000")) {
        BOOST_TEST(!is_word(code), "at code point " << static_cast<unsigned>(code));
    }
}

BOOST_AUTO_TEST_CASE(a_word_may_follow_an_emoji) {
    const Automaton dfa = compile("WARNING", {.whole_words = true});
    for (const std::u32string emoji : {U"\u26A0\uFE0F", U"\u26A0\uFE0E", U"1\uFE0F\u20E3"}) {
        std::string text;
        for (const char32_t code : emoji) detail::append_utf8(text, code);
        BOOST_TEST(dfa.contains(text + "WARNING"));
    }
}

BOOST_AUTO_TEST_CASE(invalid_bytes_are_no_word_characters) {
    const Automaton dfa = compile("x", {.whole_words = true});
    for (const std::string bytes : {"\xC3", "\xA9", "\xC1\x81", "\xE0\x83\xA9", "\xE4\xB8", "\xFF",
                                    "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xA9\xA9\xA9\xA9\xA9"}) {
        const std::string once = 'x' + bytes;
        BOOST_TEST(dfa.count(once + once) == 2U);
    }
    BOOST_TEST(dfa.contains("\xC3\xA9\xA9x"));
}

BOOST_AUTO_TEST_SUITE_END()
