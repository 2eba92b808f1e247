// The naive oracle's class patterns, whole words and alignment.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/pattern.hpp>

#include "support/oracle.hpp"

namespace kmpdfa::test {

/// Whether `bytes` are exactly one word character. Of the library it shares only the generated
/// numbers, which the suite `words` holds to UnicodeData.txt.
inline bool is_one_word_character(std::string_view bytes) {
    static constexpr unsigned edges[] = {
#include "../../src/select/word_edges.inc"
    };
    constexpr unsigned leads[] = {0x00, 0xC0, 0xE0, 0xF0, 0xF8};
    constexpr unsigned lowest[] = {0, 0x80, 0x800, 0x10000};
    const std::size_t more = bytes.size() - 1;
    unsigned code = static_cast<unsigned char>(bytes[0]);
    if (code < leads[more] || code >= (more == 0 ? 0x80 : leads[more + 1])) return false;
    code -= leads[more];
    for (const char next : bytes.substr(1)) {
        const unsigned byte = static_cast<unsigned char>(next);
        if (byte < 0x80 || byte >= 0xC0) return false;
        code = code * 64 + byte - 0x80;
    }
    const auto passed = std::upper_bound(std::begin(edges), std::end(edges), code) - edges;
    return code >= lowest[more] && passed % 2 == 1;
}

inline bool is_whole_word(std::string_view text, const Match& match) {
    const auto begin = static_cast<std::size_t>(match.begin);
    const auto end = static_cast<std::size_t>(match.end);
    for (std::size_t size = 1; size <= 4; ++size) {
        if (size <= begin && is_one_word_character(text.substr(begin - size, size))) return false;
        if (end + size <= text.size() && is_one_word_character(text.substr(end, size)))
            return false;
    }
    return true;
}

/// What a search is asked for, but for its rule.
struct Query {
    std::vector<Pattern> patterns;
    bool ignore_case = false;
    bool whole_words = false;
    std::size_t alignment = 1;
};

inline std::vector<Match> naive_class_matches(const Pattern& pattern, std::string_view text,
                                              bool ignore_case) {
    if (pattern.is_literal()) {
        return naive_matches({std::string(pattern.example())}, text, Overlap::yes, ignore_case);
    }
    auto positions = pattern.positions();
    for (auto& strings : positions) {
        for (std::string& string : strings) string = lower_if(ignore_case, string);
    }
    const std::string haystack = lower_if(ignore_case, text);
    std::vector<Match> found;
    for (std::size_t begin = 0; begin + pattern.size() <= text.size(); ++begin) {
        std::size_t at = begin;
        for (const auto& strings : positions) {
            const auto here = std::string_view(haystack).substr(at, strings[0].size());
            if (std::find(strings.begin(), strings.end(), here) == strings.end()) break;
            at += here.size();
        }
        if (at == begin + pattern.size()) found.push_back({begin, at, 0});
    }
    return found;
}

/// The occurrences that count, in the order of Overlap::yes.
inline std::vector<Match> naive_occurrences(const Query& query, std::string_view text) {
    std::vector<Match> all;
    for (std::size_t index = 0; index < query.patterns.size(); ++index) {
        for (const Match& m : naive_class_matches(query.patterns[index], text, query.ignore_case)) {
            if (m.begin % query.alignment == 0 && (!query.whole_words || is_whole_word(text, m))) {
                all.push_back({m.begin, m.end, index});
            }
        }
    }
    return by_end(all);
}

}  // namespace kmpdfa::test
