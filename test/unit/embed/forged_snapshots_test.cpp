// Snapshots that were damaged or forged: each is refused, or else is safe to search.
#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <string>
#include <vector>

#include <kmpdfa/kmpdfa.hpp>

#include "unit/embed/snapshot_cases.hpp"

BOOST_AUTO_TEST_SUITE(forged_snapshots)

using namespace kmpdfa;
using namespace kmpdfa::test;

BOOST_AUTO_TEST_CASE(a_damaged_snapshot_gets_the_errors_of_an_image) {
    const Image good = snapshot_of(compile("ABAB", {.layout = Layout::failure}).named({"n"}));
    for (std::size_t size = 0; size < good.size(); ++size) {
        check_snapshot_refused({good.data(), good.data() + size}, ErrorCode::image_truncated,
                               "truncated");
    }
    for (std::size_t at = 0; at < good.size(); ++at) {
        Image bytes = good;
        bytes[at] ^= 0x10;
        check_snapshot_refused(bytes, at < 4   ? ErrorCode::not_an_image
                                      : at < 6 ? ErrorCode::image_too_new
                                               : ErrorCode::image_altered);
    }
    Image longer = good;
    longer.push_back(0);
    check_snapshot_refused(longer, ErrorCode::image_altered, "its header says");

    // Unknown flags, no alignment, a first pattern that begins late, and a name that ends late.
    for (const auto& [at, word] : {std::pair{16U, 128U}, {20U, 0U}, {72U, 1U}, {80U, 2U}}) {
        check_snapshot_refused(with_word(good, at, word), ErrorCode::image_invalid,
                               "snapshot is invalid");
    }
    const Image cut(good.begin(), good.end() - 1);
    check_snapshot_error([&] { opened(cut, Trust::contents); }, ErrorCode::image_truncated,
                         "snapshot");
}

BOOST_AUTO_TEST_CASE(literals_cannot_have_more_reports_than_patterns) {
    const Image good = snapshot_of(compile_set({"he", "she"}));
    const std::size_t report_count =
        source_end(good) + 3 * sizeof(std::uint64_t) +
        (std::endian::native == std::endian::big ? sizeof(std::uint64_t) - 1 : 0);
    Image bytes = good;
    BOOST_REQUIRE(bytes[report_count]++ == 2);
    repair_checksum(bytes);
    check_snapshot_refused(bytes, ErrorCode::image_invalid, "a number is out of range");
}

BOOST_AUTO_TEST_CASE(trust_skips_the_checksum) {
    Image bytes = snapshot_of(compile_set({"he", "she"}));
    bytes.back() ^= 1;
    check_snapshot_refused(bytes, ErrorCode::image_altered, "checksum");
    BOOST_TEST(opened(bytes, Trust::contents).count("ushers") == 2U);
}

BOOST_AUTO_TEST_CASE(a_limit_that_other_engines_met_does_not_refuse_the_source) {
    const Image bytes = with_word(snapshot_of(compile_set({"he", "she"})), snapshot_at::limit, 1);
    BOOST_TEST(opened(with_word(bytes, snapshot_at::revision, 0)).count("ushers") == 2U);
}

BOOST_AUTO_TEST_CASE(a_small_source_cannot_ask_for_a_huge_table) {
    const Options options{.layout = Layout::pieces, .max_table_bytes = SIZE_MAX};
    Image bytes = snapshot_of(compile(std::string(1 << 20, 'a'), options));
    bytes[6] = static_cast<std::uint8_t>(Layout::dense);
    check_snapshot_refused(with_word(bytes, snapshot_at::revision, 0), ErrorCode::image_invalid,
                           "limit");
}

BOOST_AUTO_TEST_CASE(a_forged_snapshot_is_refused_or_safe_to_search) {
    Dice dice(24);
    std::size_t refused = 0;
    std::size_t searched = 0;
    for (const SavedCase& saved : saved_cases()) {
        if (*saved.name == '\0') continue;
        const Image good = snapshot_of(saved.compiled());
        std::vector<std::size_t> telling;  // most bytes of a hash table or a dense row are zeros
        for (std::size_t at = snapshot_at::source; at + 5 < good.size(); ++at) {
            if (good[at] != 0) telling.push_back(at);
        }
        for (int round = 0; round < 100; ++round) {
            Image bytes = good;
            const std::size_t at = telling[dice.below(telling.size())] + dice.below(2);
            bytes[at] = static_cast<std::uint8_t>(dice.one_in(2) ? bytes[at] + dice.below(5) - 2
                                                                 : dice.below(256));
            repair_checksum(bytes);
            try {
                const Automaton dfa = opened(bytes);
                const std::string text = text_with_patterns(dfa, dice);
                ForgedSearch(dfa, text, dice).check(every_rule[dice.below(std::size(every_rule))]);
                ++searched;
            } catch (const Error& error) {
                BOOST_REQUIRE_MESSAGE(error.code() == ErrorCode::image_invalid, error.what());
                ++refused;
            }
        }
    }
    BOOST_TEST(refused > 200U);
    BOOST_TEST(searched > 200U);
}

BOOST_AUTO_TEST_CASE(exports_never_rest_on_a_snapshots_table) {
    const Automaton compiled = compile_set({"he", "she"}, {.layout = Layout::dense});
    Image bytes = snapshot_of(compiled);
    // The edge from state 0 on `s` is cut, which no check of safety minds.
    Image row(256);
    for (std::size_t byte = 0; byte < row.size(); ++byte) {
        row[byte] = static_cast<std::uint8_t>(compiled.next(0, byte));
    }
    std::ranges::search(bytes, row).begin()['s'] = 0;
    repair_checksum(bytes);
    const Automaton forged = opened(bytes);
    BOOST_TEST(forged.next(0, 's') == 0U);
    BOOST_TEST(save_image(forged) == save_image(compiled));
    BOOST_TEST(to_dot(forged) == to_dot(compiled));
}

BOOST_AUTO_TEST_SUITE_END()
