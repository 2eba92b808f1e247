// Case folding, against Unicode's own file.
#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <map>
#include <random>
#include <set>
#include <string>
#include <vector>

#include <kmpdfa/kmpdfa.hpp>

BOOST_AUTO_TEST_SUITE(folding)

using namespace kmpdfa;

namespace {

using Strings = std::vector<std::string>;

/// Each character that has cases, and all that fold as it does.
std::map<char32_t, std::set<char32_t>> read_case_folding() {
    const char* const folder = std::getenv("KMPDFA_UNICODE_DIR");
    const std::string path =
        std::string(folder != nullptr ? folder : "/usr/share/unicode") + "/CaseFolding.txt";
    std::ifstream file(path, std::ios::binary);
    BOOST_REQUIRE_MESSAGE(file.is_open(), path + " is missing; install unicode-data");

    std::map<char32_t, std::set<char32_t>> alike;
    for (std::string line; std::getline(file, line);) {
        const std::size_t status = std::min(line.find("; C; "), line.find("; S; "));
        if (line.starts_with('#') || status == line.npos) continue;
        const auto code = static_cast<char32_t>(std::stoul(line, nullptr, 16));
        const auto folded = static_cast<char32_t>(std::stoul(line.substr(status + 5), nullptr, 16));
        alike[folded].insert({code, folded});
        for (const char32_t member : std::set(alike[folded])) alike[member] = alike[folded];
    }
    BOOST_REQUIRE(alike.size() > 2800);
    return alike;
}

std::string naive_encoding(char32_t code, Encoding encoding) {
    std::vector<char32_t> bytes;
    const auto tail = [code](int shift) { return 0x80 + (code >> shift) % 64; };
    if (encoding != Encoding::utf8) {
        const char32_t high = 0xD7C0 + code / 1024;
        bytes = {code / 256, code};
        if (code > 0xFFFF) bytes = {high / 256, high, 0xDC + code / 256 % 4, code};
        for (std::size_t at = 0; encoding == Encoding::utf16le && at < bytes.size(); at += 2) {
            std::swap(bytes[at], bytes[at + 1]);
        }
    } else if (code < 0x80) {
        bytes = {code};
    } else if (code < 0x800) {
        bytes = {0xC0 + (code >> 6), tail(0)};
    } else if (code < 0x10000) {
        bytes = {0xE0 + (code >> 12), tail(6), tail(0)};
    } else {
        bytes = {0xF0 + (code >> 18), tail(12), tail(6), tail(0)};
    }
    std::string text;
    for (const char32_t byte : bytes) text += static_cast<char>(byte % 256);
    return text;
}

std::string utf8_of(char32_t code) {
    return naive_encoding(code, Encoding::utf8);
}

/// The encodings of `codes` that are as long as that of `code`, in order.
Strings as_long_as(char32_t code, const std::set<char32_t>& codes, Encoding encoding) {
    Strings strings;
    for (const char32_t other : codes) {
        const std::string bytes = naive_encoding(other, encoding);
        if (bytes.size() == naive_encoding(code, encoding).size()) strings.push_back(bytes);
    }
    std::ranges::sort(strings);
    return strings;
}

Strings allowed_by(const Pattern& character) {
    return character.is_literal() ? Strings{std::string(character.example())}
                                  : character.positions().at(0);
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_cased_character_allows_its_cases_in_each_encoding) {
    for (const auto& [code, alike] : read_case_folding()) {
        std::set<char32_t> ascii_alike{code};
        if (code < 0x80) ascii_alike.insert(code ^ 0x20);
        for (const Encoding encoding : {Encoding::utf8, Encoding::utf16le, Encoding::utf16be}) {
            const Pattern any_case = Pattern::text(utf8_of(code), encoding, Folding::unicode);
            const Pattern ascii_case = Pattern::text(utf8_of(code), encoding, Folding::ascii);
            BOOST_REQUIRE(any_case.example() == naive_encoding(code, encoding));
            BOOST_REQUIRE(allowed_by(any_case) == as_long_as(code, alike, encoding));
            BOOST_REQUIRE(allowed_by(ascii_case) == as_long_as(code, ascii_alike, encoding));
        }
    }
}

BOOST_AUTO_TEST_CASE(no_other_character_folds) {
    const auto cased = read_case_folding();
    std::string others;
    for (char32_t code = 0; code <= 0x10FFFF; ++code) {
        if (!cased.contains(code) && code >> 11 != 0xD800 >> 11) others += utf8_of(code);
    }
    BOOST_TEST((Pattern::text(others, Encoding::utf8, Folding::unicode) == others));
}

BOOST_AUTO_TEST_CASE(the_option_finds_each_character_in_its_cases_and_no_others) {
    const auto cased = read_case_folding();
    Strings characters;
    std::string text;
    for (const auto& entry : cased) text += characters.emplace_back(utf8_of(entry.first));

    const Automaton dfa = compile_set(characters, {.unicode_case = true});
    std::vector<Strings> found(characters.size());
    for (const Match match : dfa.find_all(text)) {
        found[match.pattern].push_back(text.substr(match.begin, match.end - match.begin));
    }
    auto next = found.begin();
    for (const auto& [code, alike] : cased) {
        BOOST_REQUIRE(*next++ == as_long_as(code, alike, Encoding::utf8));
    }
}

BOOST_AUTO_TEST_CASE(the_option_folds_whole_characters_wherever_they_stand) {
    const Options options{.unicode_case = true};
    const Automaton broken = compile("\xFF\u044Fz\xD0", options);
    BOOST_TEST(broken.contains("\xFF\u042FZ\xD0"));
    BOOST_TEST(broken.pattern() == "\xFF\u044Fz\xD0");

    const Pattern mixed = Pattern("\u0436").add_any().add_one_of({"\u0434\u0430", "\u043D\u0443"});
    const Automaton dfa = compile(mixed, options);
    BOOST_TEST(dfa.count("\u0416-\u0414\u0430 \u0436+\u043D\u0423 \u0436=\u0414\u0423") == 2U);

    const Pattern narrow = Pattern::hex("41 [3] (D1|30-39) ~00");
    BOOST_CHECK(compile_set({"a", narrow}, options).class_pattern(1) == narrow);
}

BOOST_AUTO_TEST_CASE(ten_thousand_words_compile_with_default_options) {
    constexpr char32_t russian_a = 0x430;
    constexpr char32_t to_capital = 0x20;
    std::mt19937 random(1);
    Strings words(10'000);
    std::string text;
    for (std::string& word : words) {
        for (std::size_t length = 7 + random() % 5; length > 0; --length) {
            const auto letter = static_cast<char32_t>(russian_a + random() % 32);
            word += utf8_of(letter);
            text += utf8_of(random() % 2 == 0 ? letter : letter - to_capital);
        }
        text += ' ';
    }
    const Automaton dfa = compile_set(words, {.unicode_case = true});
    std::size_t next = 0;
    for (const Match match : dfa.find_all(text)) BOOST_REQUIRE(match.pattern == next++);
    BOOST_TEST(next == words.size());
}

BOOST_AUTO_TEST_SUITE_END()
