// What the unit tests and the fuzzers do with images.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include <kmpdfa/rt.h>
#include <kmpdfa/bytes.hpp>
#include <kmpdfa/match.hpp>

namespace kmpdfa::test {

using Image = std::vector<std::uint8_t>;

inline void put_word(Image& image, std::size_t at, std::uint32_t word) {
    for (std::size_t i = 0; i < 4; ++i) image[at + i] = static_cast<std::uint8_t>(word >> (8 * i));
}

/// Makes the checksum right, so that the checks behind it are reached.
inline void repair_checksum(Image& image) {
    const std::size_t covered = image.size() - 4;
    put_word(image, covered, kmpdfa_rt_crc32_(image.data(), static_cast<std::uint32_t>(covered)));
}

inline std::vector<Match> rt_matches(const kmpdfa_rt& rt, Bytes text, Overlap overlap) {
    std::vector<Match> matches;
    kmpdfa_rt_state state = 0;
    for (std::size_t end = 0; end < text.size();) {
        end += kmpdfa_rt_scan(&rt, &state, text.data() + end, text.size() - end);
        for (std::int32_t pattern = kmpdfa_rt_match(&rt, state); pattern >= 0;
             pattern = kmpdfa_rt_next_match(&rt, pattern)) {
            const std::size_t begin = end - kmpdfa_rt_pattern_length(&rt, pattern);
            matches.push_back({begin, end, static_cast<std::size_t>(pattern)});
            if (overlap == Overlap::no) {
                state = 0;
                break;
            }
        }
    }
    return matches;
}

inline std::string_view rt_pattern(const kmpdfa_rt& rt, std::size_t pattern) {
    const auto index = static_cast<std::int32_t>(pattern);
    return Bytes(kmpdfa_rt_pattern(&rt, index), kmpdfa_rt_pattern_length(&rt, index)).view();
}

}  // namespace kmpdfa::test
