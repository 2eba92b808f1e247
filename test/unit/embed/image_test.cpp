#include <boost/test/unit_test.hpp>

#include <cstdlib>
#include <fstream>
#include <iterator>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include <kmpdfa/c_header.hpp>
#include <kmpdfa/image.hpp>

#include "support/oracle.hpp"
#include "unit/embed/images.hpp"

BOOST_AUTO_TEST_SUITE(image)

using namespace kmpdfa;
using namespace std::string_literals;
using test::Image;

struct Fixture {
    std::string name;
    std::vector<Pattern> patterns;
    Options options;

    Image read() const {
        const char* const directory = std::getenv("KMPDFA_TEST_DIR");
        BOOST_REQUIRE_MESSAGE(directory != nullptr, "KMPDFA_TEST_DIR must name test/");
        std::ifstream file(directory + ("/fixtures/" + name + ".kdfa"), std::ios::binary);
        BOOST_REQUIRE_MESSAGE(file.is_open(), "no fixture " + name);
        return {std::istreambuf_iterator<char>(file), {}};
    }
};

std::string periodic(std::size_t length) {
    std::string pattern;
    while (pattern.size() < length) pattern += "aab"[pattern.size() % 3];
    return pattern;
}

/// What else ends with the first pattern depends on the text.
std::vector<Pattern> wild_set() {
    return {Pattern::hex("41 ?? 41"), "BA", Pattern::hex("(41|42)")};
}

std::vector<Fixture> fixtures() {
    const std::vector<Pattern> ushers{"he", "she", "his", "hers", "he"};
    const std::vector<Pattern> replies{"OK\r\n", "ERROR", "+CME Error:", "\0\xff"s};
    return {
        {"v1/dense", {"WINSTON"}, {.layout = Layout::dense}},
        {"v1/classes", {"WINSTON"}, {.layout = Layout::classes}},
        {"v1/failure", {"ABAB"}, {.layout = Layout::failure}},
        {"v1/dense-ignore-case", {"Ok"}, {.ignore_case = true, .layout = Layout::dense}},
        {"v1/failure-ignore-case", {"aB@Ab`"}, {.ignore_case = true, .layout = Layout::failure}},
        {"v1/set-dense", ushers, {.layout = Layout::dense}},
        {"v1/set-classes", ushers, {.layout = Layout::classes}},
        {"v1/set-classes-ignore-case", replies, {.ignore_case = true, .layout = Layout::classes}},
        {"v1/classes-16-bit", {periodic(300)}, {.layout = Layout::classes}},
        {"v1/failure-16-bit", {periodic(300)}, {.layout = Layout::failure}},
        {"v1/set-classes-16-bit", {periodic(300), "ba", "a"}, {.layout = Layout::classes}},
        {"v2/set-failure", ushers, {.layout = Layout::failure}},
        {"v2/set-failure-ignore-case", replies, {.ignore_case = true, .layout = Layout::failure}},
        {"v2/set-failure-16-bit", {periodic(300), "ba", "a"}, {.layout = Layout::failure}},
        {"v2/wildcards-dense", {Pattern::hex("41 ?? 4?")}, {.layout = Layout::dense}},
        {"v2/wildcards-set", wild_set(), {.layout = Layout::classes}},
        {"v2/unicode-case", {"Да"}, {.layout = Layout::classes, .unicode_case = true}},
    };
}

std::string text_with(const std::vector<Pattern>& patterns) {
    std::string text = "ushers ABABAB";
    for (const Pattern& given : patterns) {
        const std::string pattern(given.example());
        text += pattern.substr(0, pattern.size() / 2) + pattern + test::lower_if(true, pattern);
    }
    return text;
}

/// Both readers open `image`, at an odd address, and find what the oracle does.
void check_opens(const Image& image, const std::vector<Pattern>& patterns, bool ignore_case,
                 const std::string& text) {
    Image shifted(image.size() + 1);
    std::copy(image.begin(), image.end(), shifted.begin() + 1);
    const Bytes odd(shifted.data() + 1, image.size());

    kmpdfa_rt rt{};
    BOOST_REQUIRE(kmpdfa_rt_open(&rt, odd.data(), odd.size()) == KMPDFA_RT_OK);
    BOOST_REQUIRE(rt.pattern_count == patterns.size());
    const Automaton loaded = load_image(odd);
    BOOST_CHECK(save_image(loaded) == image);
    for (std::size_t index = 0; index < patterns.size(); ++index) {
        BOOST_TEST(loaded.pattern(index) == patterns[index].example());
        BOOST_TEST(test::rt_pattern(rt, index) == patterns[index].example());
    }
    for (const Overlap overlap : {Overlap::yes, Overlap::no}) {
        const std::vector<Match> expected =
            test::matches_by_position(patterns, text, overlap, ignore_case);
        const Matches found = loaded.find_all(text, overlap);
        BOOST_CHECK(std::vector<Match>(found.begin(), found.end()) == expected);
        BOOST_CHECK(test::rt_matches(rt, text, overlap) == expected);
    }
}

/// The number of load_image's error, or 0.
int load_status(const Image& image, const LoadOptions& options = {}) {
    try {
        static_cast<void>(load_image(image, options));
        return 0;
    } catch (const Error& error) {
        return static_cast<int>(error.code());
    }
}

void check_both_refuse(const Image& image, ErrorCode code) {
    kmpdfa_rt rt{};
    BOOST_TEST(load_status(image) == static_cast<int>(code));
    BOOST_TEST(static_cast<int>(kmpdfa_rt_open(&rt, image.data(), image.size())) ==
               static_cast<int>(code));
    BOOST_TEST(rt.state_count == 0U);
}

Image ushers_image(Layout layout = Layout::classes) {
    return save_image(compile_set({"he", "she", "his", "hers"}, {.layout = layout}));
}

std::vector<Image> both_versions() {
    return {ushers_image(), ushers_image(Layout::failure),
            save_image(compile_set(wild_set(), {.layout = Layout::classes}))};
}

BOOST_AUTO_TEST_CASE(each_version_is_written_and_opened_as_it_always_was) {
    for (const Fixture& fixture : fixtures()) {
        BOOST_TEST_INFO_SCOPE(fixture.name);
        const Image image = fixture.read();
        BOOST_CHECK(save_image(compile_set(fixture.patterns, fixture.options)) == image);
        // A reader of version 1 looks at these two bytes, and calls anything above 1 too new.
        BOOST_TEST(image[4] + 256 * image[5] == fixture.name[1] - '0');
        check_opens(image, fixture.patterns, fixture.options.ignore_case,
                    text_with(fixture.patterns));
        BOOST_CHECK(load_image(image).layout() == fixture.options.layout);
    }
}

BOOST_AUTO_TEST_CASE(an_image_keeps_unicode_case) {
    const Automaton loaded = load_image(fixtures().back().read());
    BOOST_TEST(loaded.count("да ДА дА Да ла") == 4U);
}

// Too large to keep as files, so their checksums stand for them.
BOOST_AUTO_TEST_CASE(images_with_32_bit_cells_keep_their_bytes) {
    const auto check = [](const std::vector<Pattern>& patterns, Layout layout,
                          std::uint32_t checksum) {
        const Image image = save_image(compile_set(patterns, {.layout = layout}));
        BOOST_TEST(kmpdfa_rt_number_(&image[image.size() - 4], 4) == checksum);
        check_opens(image, patterns, false, periodic(0x10000) + "aabaab");
    };
    check({periodic(0x10000)}, Layout::failure, 0x898894F7);
    check({periodic(0x10000), "ba"}, Layout::classes, 0xE520B17A);
    check({periodic(0x10000), "ba"}, Layout::failure, 0x345AA955);
}

BOOST_AUTO_TEST_CASE(random_sets_survive_the_round_trip) {
    std::mt19937 random(1);
    const auto word = [&random](std::size_t length) {
        std::string bytes;
        while (bytes.size() < length) bytes += "abAB@`\xff"[random() % 2 * (random() % 7)];
        return bytes;
    };
    for (int round = 0; round < 300; ++round) {
        const bool is_wild = round % 3 == 0;
        std::vector<Pattern> patterns(1 + random() % 4);
        for (Pattern& pattern : patterns) {
            pattern = word(1 + random() % 6);
            if (is_wild)
                pattern = Pattern(word(random() % 3)).add_any(random() % 3).add_range('A', 'a');
        }
        const bool ignore_case = random() % 2 == 0;
        const auto layout = static_cast<Layout>(1 + random() % (is_wild ? 2 : 3));
        const Automaton automaton = compile_set(patterns, {ignore_case, layout});
        const Image image = save_image(automaton);
        check_opens(image, patterns, ignore_case, word(100));
        BOOST_TEST(image_bytes(compile_set(patterns, {ignore_case}), layout) == image.size());
    }
}

BOOST_AUTO_TEST_CASE(version_2_begins_past_16_mib_of_patterns) {
    const std::string kibibyte(1024, 'x');
    std::vector<std::string_view> patterns(16 * 1024, kibibyte);
    for (const int version : {1, 2}) {
        const Image image = save_image(compile_set(patterns, {.layout = Layout::classes}));
        BOOST_TEST(image[4] == version);
        if (version == 2) BOOST_TEST(load_image(image).count("y") == 1U);
        patterns.emplace_back("y");
    }
}

BOOST_AUTO_TEST_CASE(what_a_table_cannot_express_is_refused_by_name) {
    const auto check = [](const Automaton& automaton, std::string_view option) {
        const auto names_it = [option](const Error& error) {
            return std::string_view(error.what()).find(option) != std::string_view::npos;
        };
        std::ostringstream out;
        BOOST_CHECK_EXCEPTION(static_cast<void>(save_image(automaton)), Error, names_it);
        BOOST_CHECK_EXCEPTION(write_c_header(out, automaton), Error, names_it);
        BOOST_TEST(out.str().empty());
    };
    check(compile("cat", {.whole_words = true}), "whole_words");
    check(compile("cat").aligned(2), "alignment");
}

BOOST_AUTO_TEST_CASE(every_truncation_is_called_one) {
    for (Image image : both_versions()) {
        while (!image.empty()) {
            image.pop_back();
            check_both_refuse(Image(image), ErrorCode::image_truncated);
        }
    }
}

BOOST_AUTO_TEST_CASE(every_changed_byte_is_noticed) {
    for (const Image& good : both_versions()) {
        for (std::size_t at = 0; at < good.size(); ++at) {
            Image image = good;
            image[at] ^= 0x10;
            const ErrorCode past_magic =
                at < 6 ? ErrorCode::image_too_new : ErrorCode::image_altered;
            check_both_refuse(image, at < 4 ? ErrorCode::not_an_image : past_magic);
        }
    }
}

// Under a sanitizer, a read past the 40 bytes that every version has fails this.
BOOST_AUTO_TEST_CASE(the_shortest_image_of_a_later_version_is_too_new) {
    const Image whole = ushers_image();
    Image image(whole.begin(), whole.begin() + 40);
    image[4] = 4;
    check_both_refuse(image, ErrorCode::image_too_new);
}

BOOST_AUTO_TEST_CASE(only_rt_ignores_what_follows_an_image) {
    Image slot = ushers_image();
    const std::size_t size = slot.size();
    slot.resize(1024, 0xFF);
    kmpdfa_rt rt{};
    BOOST_TEST(kmpdfa_rt_open(&rt, slot.data(), slot.size()) == KMPDFA_RT_OK);
    BOOST_TEST(rt.image_size == size);
    BOOST_TEST(load_status(slot) == static_cast<int>(ErrorCode::image_altered));
}

BOOST_AUTO_TEST_CASE(a_forged_byte_is_refused_or_harmless) {
    for (const Fixture& fixture : fixtures()) {
        const Image good = fixture.read();
        if (good.size() > 1024) continue;
        const std::string text = text_with(fixture.patterns);
        for (std::size_t at = 6; at < good.size() - 4; ++at) {
            for (const int change : {1, -1, 0x80}) {
                Image image = good;
                image[at] = static_cast<std::uint8_t>(image[at] + change);
                test::repair_checksum(image);
                // A changed pattern byte, or the flag, can give another true image.
                if (load_status(image) == 0) BOOST_CHECK(save_image(load_image(image)) == image);

                kmpdfa_rt rt{};
                if (kmpdfa_rt_open(&rt, image.data(), image.size()) != KMPDFA_RT_OK) continue;
                for (const Match& match : test::rt_matches(rt, text, Overlap::yes)) {
                    BOOST_REQUIRE(match.begin < match.end && match.pattern < rt.pattern_count);
                }
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(each_unsafe_table_is_invalid) {
    const auto check = [](Image image, std::size_t at, const Image& bytes) {
        BOOST_TEST_INFO_SCOPE("offset " << at);
        std::copy(bytes.begin(), bytes.end(), &image[at]);
        test::repair_checksum(image);
        check_both_refuse(image, ErrorCode::image_invalid);
    };
    // 10 states of 6 classes; the last 4 accept: he, his, she, hers.
    const Image set = ushers_image();
    const std::size_t cells = 32 + 256;
    const std::size_t depths = cells + 60;
    const std::size_t first_report = depths + 10;
    const std::size_t next_report = first_report + 16;
    const std::size_t starts = next_report + 16;
    check(set, 4, {0});                     // no such version
    check(set, 6, {5});                     // no such layout
    check(set, 7, {2});                     // no such flag
    check(set, 12, {11});                   // more states than rows
    check(set, 32, {6});                    // no such class
    check(set, cells, {10});                // no such state
    check(set, cells, {9});                 // hers after one byte
    check(set, depths, {1});                // a start that has input behind it
    check(set, first_report, {4});          // no such pattern
    check(set, first_report, {3});          // hers after two bytes
    check(set, next_report, {0, 0, 0, 0});  // he, he, he...
    check(set, next_report, {1, 0, 0, 0});  // he, she, he...
    check(set, starts + 4, {0});            // an empty pattern
    check(set, starts + 16, {13});          // a pattern past the end
    check(save_image(compile("ABAB", {.layout = Layout::failure})), 32 + 2, {2});  // no way back

    // State 1 is h and 2 is s, whose edges form the chain from the start.
    const Image linked = ushers_image(Layout::failure);
    const std::size_t rows = 40 + 10;
    check(linked, rows, {10});     // no such edge
    check(linked, rows, {9});      // hers after one byte
    check(linked, rows + 3, {1});  // h, h, h...
    check(linked, rows + 5, {1});  // h, s, h...
    check(linked, rows + 3, {3});  // a chain that leads deeper

    const Image wild = both_versions().back();
    const auto word_at = [&wild](std::size_t at) { return kmpdfa_rt_number_(&wild[at], 4); };
    BOOST_REQUIRE(word_at(32) > 0);
    const std::size_t last_report = wild.size() - 4 - word_at(36) - word_at(24) - 4 * 4 - 4;
    check(wild, last_report, {3});  // no such pattern
}

BOOST_AUTO_TEST_CASE(counts_that_add_up_only_by_wrapping_round_are_invalid) {
    // An image of "ab" whose sections are as long as these counts say, and hold only zeros.
    const auto forged = [](Layout layout, std::uint32_t states, std::uint32_t first_accepting) {
        Image image = save_image(compile("ab", {.layout = layout}));
        const Image tail(image.end() - 18, image.end());
        const std::size_t row = layout == Layout::dense ? 256 : 1;
        image.resize(32);
        image.resize(32 + states * row + std::size_t{4} * (states - first_accepting));
        image.insert(image.end(), tail.begin(), tail.end());
        test::put_word(image, 8, static_cast<std::uint32_t>(image.size()));
        test::put_word(image, 12, states);
        test::put_word(image, 16, first_accepting);
        test::repair_checksum(image);
        return image;
    };
    for (const Layout layout : {Layout::dense, Layout::failure}) {
        kmpdfa_rt rt{};
        const Image sound = forged(layout, 3, 2);
        BOOST_TEST(kmpdfa_rt_open(&rt, sound.data(), sound.size()) == KMPDFA_RT_OK);
        for (std::uint32_t states = 0; states <= 3; ++states) {
            for (const std::uint32_t first_accepting : {states, UINT32_MAX, UINT32_MAX - 1}) {
                check_both_refuse(forged(layout, states, first_accepting),
                                  ErrorCode::image_invalid);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_class_pattern_must_match_its_example) {
    Image image = save_image(compile(Pattern::hex("41 (30-39) 42")));
    std::uint8_t& digit = image[Bytes(image).view().rfind("A0B") + 1];
    digit = '9';
    test::repair_checksum(image);
    BOOST_TEST(load_image(image).pattern(0) == "A9B");
    digit = ':';
    test::repair_checksum(image);
    BOOST_TEST(load_status(image) == static_cast<int>(ErrorCode::image_invalid));
}

BOOST_AUTO_TEST_CASE(a_table_past_the_limit_is_refused) {
    const Image image = save_image(compile("WINSTON"));
    BOOST_TEST(load_status(image, {.max_table_bytes = 2048}) == 0);
    BOOST_TEST(load_status(image, {.max_table_bytes = 2047}) ==
               static_cast<int>(ErrorCode::table_too_large));
}

BOOST_AUTO_TEST_SUITE_END()
