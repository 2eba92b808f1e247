// What the unit tests and the fuzzers do with images.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// test/firmware tries rt.h without this.
#define KMPDFA_RT_CLASS_SETS

#include <kmpdfa/rt.h>
#include <kmpdfa/bytes.hpp>
#include <kmpdfa/match.hpp>
#include <kmpdfa/pattern.hpp>

#include "support/oracle.hpp"

namespace kmpdfa::test {

using Image = std::vector<std::uint8_t>;

inline void put_word(Image& image, std::size_t at, std::uint32_t word) {
    for (std::size_t i = 0; i < 4; ++i)
        image.at(at + i) = static_cast<std::uint8_t>(word >> (8 * i));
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
             pattern = kmpdfa_rt_match_after(&rt, state, pattern)) {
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

/// Tries each pattern at each offset, position by position.
inline std::vector<Match> matches_by_position(const std::vector<Pattern>& patterns,
                                              std::string_view text, Overlap overlap,
                                              bool ignore_case) {
    const std::string haystack = lower_if(ignore_case, text);
    std::vector<Match> all;
    for (std::size_t index = 0; index < patterns.size(); ++index) {
        const auto positions = patterns[index].positions();
        for (std::size_t begin = 0; begin + patterns[index].size() <= text.size(); ++begin) {
            std::size_t end = begin;
            const bool fits = std::ranges::all_of(positions, [&](const auto& allowed) {
                const std::string here = haystack.substr(end, allowed[0].size());
                end += here.size();
                return std::ranges::any_of(allowed, [&](const std::string& bytes) {
                    return lower_if(ignore_case, bytes) == here;
                });
            });
            if (fits) all.push_back({begin, end, index});
        }
    }
    return naive_rule(by_end(all), overlap);
}

inline std::string_view rt_pattern(const kmpdfa_rt& rt, std::size_t pattern) {
    const auto index = static_cast<std::int32_t>(pattern);
    return Bytes(kmpdfa_rt_pattern(&rt, index), kmpdfa_rt_pattern_length(&rt, index)).view();
}

}  // namespace kmpdfa::test
