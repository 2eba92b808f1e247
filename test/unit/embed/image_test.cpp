#include <boost/test/unit_test.hpp>

#include <cstdlib>
#include <fstream>
#include <iterator>
#include <random>
#include <string>
#include <vector>

#include <kmpdfa/image.hpp>

#include "support/oracle.hpp"
#include "unit/embed/images.hpp"

BOOST_AUTO_TEST_SUITE(image)

using namespace kmpdfa;
using namespace std::string_literals;
using test::Image;
using test::Patterns;

struct Fixture {
    std::string name;
    Patterns patterns;
    Options options;

    Image read() const {
        const char* const directory = std::getenv("KMPDFA_TEST_DIR");
        BOOST_REQUIRE_MESSAGE(directory != nullptr, "KMPDFA_TEST_DIR must name test/");
        std::ifstream file(directory + ("/fixtures/v1/" + name + ".kdfa"), std::ios::binary);
        BOOST_REQUIRE_MESSAGE(file.is_open(), "no fixture " + name);
        return {std::istreambuf_iterator<char>(file), {}};
    }
};

std::string periodic(std::size_t length) {
    std::string pattern;
    while (pattern.size() < length) pattern += "aab"[pattern.size() % 3];
    return pattern;
}

std::vector<Fixture> fixtures() {
    const Patterns ushers{"he", "she", "his", "hers", "he"};
    const Patterns replies{"OK\r\n", "ERROR", "+CME Error:", "\0\xff"s};
    return {
        {"dense", {"WINSTON"}, {.layout = Layout::dense}},
        {"classes", {"WINSTON"}, {.layout = Layout::classes}},
        {"failure", {"ABAB"}, {.layout = Layout::failure}},
        {"dense-ignore-case", {"Ok"}, {.ignore_case = true, .layout = Layout::dense}},
        {"failure-ignore-case", {"aB@Ab`"}, {.ignore_case = true, .layout = Layout::failure}},
        {"set-dense", ushers, {.layout = Layout::dense}},
        {"set-classes", ushers, {.layout = Layout::classes}},
        {"set-classes-ignore-case", replies, {.ignore_case = true, .layout = Layout::classes}},
        {"classes-16-bit", {periodic(300)}, {.layout = Layout::classes}},
        {"failure-16-bit", {periodic(300)}, {.layout = Layout::failure}},
        {"set-classes-16-bit", {periodic(300), "ba", "a"}, {.layout = Layout::classes}},
    };
}

std::string text_with(const Patterns& patterns) {
    std::string text = "ushers ABABAB";
    for (const std::string& pattern : patterns) {
        text += pattern.substr(0, pattern.size() / 2) + pattern + test::lower_if(true, pattern);
    }
    return text;
}

/// Both readers open `image`, at an odd address, and find what the oracle does.
void check_opens(const Image& image, const Patterns& patterns, bool ignore_case,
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
        BOOST_TEST(loaded.pattern(index) == patterns[index]);
        BOOST_TEST(test::rt_pattern(rt, index) == patterns[index]);
    }
    for (const Overlap overlap : {Overlap::yes, Overlap::no}) {
        const std::vector<Match> expected =
            test::naive_matches(patterns, text, overlap, ignore_case);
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

Image ushers_image() {
    return save_image(compile_set({"he", "she", "his", "hers"}, {.layout = Layout::classes}));
}

BOOST_AUTO_TEST_CASE(version_1_is_written_and_opened_as_it_always_was) {
    for (const Fixture& fixture : fixtures()) {
        BOOST_TEST_INFO_SCOPE(fixture.name);
        const Image image = fixture.read();
        BOOST_CHECK(save_image(compile_set(fixture.patterns, fixture.options)) == image);
        check_opens(image, fixture.patterns, fixture.options.ignore_case,
                    text_with(fixture.patterns));
        BOOST_CHECK(load_image(image).layout() == fixture.options.layout);
    }
}

// Too large to keep as files, so their checksums stand for them.
BOOST_AUTO_TEST_CASE(images_with_32_bit_cells_keep_their_bytes) {
    const auto check = [](const Patterns& patterns, Layout layout, std::uint32_t checksum) {
        const Image image = save_image(compile_set(patterns, {.layout = layout}));
        BOOST_TEST(kmpdfa_rt_number_(&image[image.size() - 4], 4) == checksum);
        check_opens(image, patterns, false, patterns[0] + "aabaab");
    };
    check({periodic(0x10000)}, Layout::failure, 0x898894F7);
    check({periodic(0x10000), "ba"}, Layout::classes, 0xE520B17A);
}

BOOST_AUTO_TEST_CASE(random_sets_survive_the_round_trip) {
    std::mt19937 random(1);
    const auto word = [&random](std::size_t length) {
        std::string bytes;
        while (bytes.size() < length) bytes += "abAB@`\xff"[random() % 2 * (random() % 7)];
        return bytes;
    };
    for (int round = 0; round < 300; ++round) {
        Patterns patterns(1 + random() % 4);
        for (std::string& pattern : patterns) pattern = word(1 + random() % 6);
        const bool ignore_case = random() % 2 == 0;
        const auto layout = static_cast<Layout>(1 + random() % (patterns.size() == 1 ? 3 : 2));
        check_opens(save_image(compile_set(patterns, {ignore_case, layout})), patterns, ignore_case,
                    word(200));
    }
}

BOOST_AUTO_TEST_CASE(every_truncation_is_called_one) {
    for (Image image = ushers_image(); !image.empty();) {
        image.pop_back();
        check_both_refuse(Image(image), ErrorCode::image_truncated);
    }
}

BOOST_AUTO_TEST_CASE(every_changed_byte_is_noticed) {
    const Image good = ushers_image();
    for (std::size_t at = 0; at < good.size(); ++at) {
        Image image = good;
        image[at] ^= 0x10;
        const ErrorCode past_magic = at < 6 ? ErrorCode::image_too_new : ErrorCode::image_altered;
        check_both_refuse(image, at < 4 ? ErrorCode::not_an_image : past_magic);
    }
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
    const std::size_t first_pattern = depths + 10;
    const std::size_t next_pattern = first_pattern + 16;
    const std::size_t starts = next_pattern + 16;
    check(set, 4, {0});                      // no such version
    check(set, 6, {4});                      // no such layout
    check(set, 7, {2});                      // no such flag
    check(set, 12, {11});                    // more states than rows
    check(set, 32, {6});                     // no such class
    check(set, cells, {10});                 // no such state
    check(set, cells, {9});                  // hers after one byte
    check(set, depths, {1});                 // a start that has input behind it
    check(set, first_pattern, {4});          // no such pattern
    check(set, first_pattern, {3});          // hers after two bytes
    check(set, next_pattern, {0, 0, 0, 0});  // he, he, he...
    check(set, next_pattern, {1, 0, 0, 0});  // he, she, he...
    check(set, starts + 4, {0});             // an empty pattern
    check(set, starts + 16, {13});           // a pattern past the end
    check(save_image(compile("ABAB", {.layout = Layout::failure})), 32 + 2, {2});  // no way back
}

BOOST_AUTO_TEST_CASE(a_table_past_the_limit_is_refused) {
    const Image image = save_image(compile("WINSTON"));
    BOOST_TEST(load_status(image, {.max_table_bytes = 2048}) == 0);
    BOOST_TEST(load_status(image, {.max_table_bytes = 2047}) ==
               static_cast<int>(ErrorCode::table_too_large));
}

BOOST_AUTO_TEST_SUITE_END()
