// Both readers of images and that of snapshots, and then a search with whatever they accept. The
// input is tried as it is, and again with its size and checksum repaired, so that the checks behind
// those are reached.
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/image.hpp>

#include "export/image/crc32.hpp"
#include "export/image/format.hpp"
#include "fuzz/require.hpp"
#include "support/cap.hpp"
#include "support/oracle.hpp"
#include "unit/embed/snapshots.hpp"

namespace kmpdfa::fuzz {
namespace {

using test::Image;

constexpr std::size_t size_offset = 8;
constexpr std::size_t max_repaired_bytes = 8192;

/// The image cut or padded to the size that its counts imply, with that size and its checksum.
std::optional<Image> repaired(Image bytes) {
    if (bytes.size() < image::header_bytes + image::word_bytes) return std::nullopt;
    const image::Header header = image::Header::in(bytes.data());
    if (header.implied_size() <= max_repaired_bytes) bytes.resize(header.implied_size());

    test::put_word(bytes, size_offset, static_cast<std::uint32_t>(bytes.size()));
    test::repair_checksum(bytes);
    return Image(bytes);  // a copy has no spare capacity to hide a read past the end
}

std::optional<Automaton> load(const Image& bytes, Strategy strategy) {
    try {
        return load_image(bytes, {.strategy = strategy});
    } catch (const Error& error) {
        require(error.code() >= ErrorCode::not_an_image && error.code() <= ErrorCode::image_invalid,
                "a refusal has one of the image's codes");
        return std::nullopt;
    }
}

/// The patterns and their halves, and then the image itself, for bytes that the fuzzer steers.
std::string text_for(const test::Patterns& patterns, const Image& bytes) {
    std::string text;
    for (const std::string& pattern : patterns) {
        text.append(pattern, 0, pattern.size() / 2).append(pattern).append(pattern);
    }
    return text.append(Bytes(bytes).view().substr(0, 512));
}

std::vector<Match> expected(const Automaton& loaded, const test::Patterns& examples,
                            const std::string& text, Overlap overlap) {
    if (loaded.is_literal())
        return test::naive_matches(examples, text, overlap, loaded.ignore_case());
    std::vector<Pattern> patterns;
    for (std::size_t i = 0; i < examples.size(); ++i) patterns.push_back(loaded.class_pattern(i));
    return test::matches_by_position(patterns, text, overlap, loaded.ignore_case());
}

void check(const Image& bytes) {
    const std::optional<Automaton> loaded = load(bytes, Strategy::automatic);
    kmpdfa_rt rt{};
    if (kmpdfa_rt_open(&rt, bytes.data(), bytes.size()) != KMPDFA_RT_OK) {
        return require(!loaded, "rt.h opens what the library loads");
    }

    test::Patterns patterns;
    for (std::size_t index = 0; index < rt.pattern_count; ++index) {
        patterns.emplace_back(test::rt_pattern(rt, index));
    }
    const std::string text = text_for(patterns, bytes);
    for (const Overlap overlap : {Overlap::yes, Overlap::no}) {
        const std::vector<Match> walked = test::rt_matches(rt, text, overlap);
        for (const Match& match : walked) {
            require(match.begin < match.end && match.pattern < rt.pattern_count,
                    "a match of rt.h lies in the text, and names a pattern");
        }
        if (!loaded) continue;

        require(walked == expected(*loaded, patterns, text, overlap),
                "rt.h finds the oracle's matches");
        for (const std::optional<Automaton>& dfa : {loaded, load(bytes, Strategy::walk)}) {
            if (!dfa) return require(false, "the strategy does not change what is accepted");
            const Matches found = dfa->find_all(text, overlap);
            require(std::equal(found.begin(), found.end(), walked.begin(), walked.end()),
                    "each strategy finds the oracle's matches");
        }
    }
    require(!loaded || save_image(*loaded) == bytes, "only what save_image writes is loaded");
}

/// The snapshot with the size that it has, a ready part that fills it, and its checksum.
Image repaired_snapshot(Image bytes) {
    namespace at = test::snapshot_at;
    if (bytes.size() < at::source + image::word_bytes) return bytes;
    const auto size = static_cast<std::uint32_t>(bytes.size());
    const std::uint32_t growth = size - test::word_at(bytes, at::size);
    test::put_word(bytes, at::ready_bytes, test::word_at(bytes, at::ready_bytes) + growth);
    test::put_word(bytes, at::size, size);
    // The checksum of rt.h would take most of the time.
    const std::size_t covered = bytes.size() - image::word_bytes;
    test::put_word(bytes, covered, image::crc32({bytes.data(), covered}));
    return bytes;
}

void check_snapshot(const Image& bytes) {
    test::Dice dice(static_cast<std::uint32_t>(std::hash<std::string_view>{}(Bytes(bytes).view())));
    const test::Cap cap(dice.one_in(4) ? "scalar" : "");
    try {
        const Automaton dfa = test::opened(bytes);
        const std::string text = test::text_with_patterns(dfa, dice);
        test::ForgedSearch(dfa, text, dice)
            .check(test::every_rule[dice.below(std::size(test::every_rule))]);
    } catch (const Error& error) {
        require(error.code() >= ErrorCode::not_an_image && error.code() <= ErrorCode::image_invalid,
                "a refusal has one of the image's codes");
    }
}

}  // namespace
}  // namespace kmpdfa::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const kmpdfa::test::Image bytes(data, data + size);
    if (kmpdfa::detail::begins_as_snapshot(bytes)) {
        kmpdfa::fuzz::check_snapshot(bytes);
        kmpdfa::fuzz::check_snapshot(kmpdfa::fuzz::repaired_snapshot(bytes));
        return 0;
    }
    kmpdfa::fuzz::check(bytes);
    if (const auto whole = kmpdfa::fuzz::repaired(bytes)) kmpdfa::fuzz::check(*whole);
    return 0;
}
