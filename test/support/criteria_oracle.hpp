// The naive oracle's class patterns, and its tests of where a match may stand.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/automaton.hpp>

#include "support/oracle.hpp"

namespace kmpdfa::test {

// Of the library the oracle shares only these generated numbers, which the suite `words` checks.
inline constexpr unsigned whole_word_bounds[] = {
#include "../../src/select/whole_word_characters.inc"
};
inline constexpr unsigned word_edge_bounds[] = {
#include "../../src/select/word_edge_characters.inc"
};

/// Whether `bytes` are exactly one character, and it lies in a run that `bounds` begin and end.
inline bool is_one_character_in(std::span<const unsigned> bounds, std::string_view bytes) {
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
    const auto passed = std::upper_bound(bounds.begin(), bounds.end(), code) - bounds.begin();
    return code >= lowest[more] && passed % 2 == 1;
}

/// What a search is asked for, but for its rule.
struct Query {
    std::vector<Pattern> patterns;
    bool ignore_case = false;
    bool whole_words = false;
    std::size_t alignment = 1;
    bool word_edges = false;
    std::vector<std::string> word_chars{};  ///< One character each.
    bool line_start = false;
    bool line_end = false;

    /// An automaton of the patterns, with these tests added.
    Automaton placed(Automaton dfa) const {
        std::string extra;
        for (const std::string& character : word_chars) extra += character;
        if (word_edges) dfa = dfa.at_word_edges(extra);
        if (whole_words) dfa = dfa.only_whole_words();
        if (line_start) dfa = dfa.at_line_start();
        return (line_end ? dfa.at_line_end() : dfa).aligned(alignment);
    }

    bool allows(std::string_view text, const Match& match) const {
        const auto begin = static_cast<std::size_t>(match.begin);
        const auto end = static_cast<std::size_t>(match.end);
        const auto is_word = [](std::string_view bytes) {
            return is_one_character_in(whole_word_bounds, bytes);
        };
        const auto is_edge_word = [this](std::string_view bytes) {
            return is_one_character_in(word_edge_bounds, bytes) ||
                   std::ranges::count(word_chars, bytes) != 0;
        };
        const auto ends_at = [text](std::size_t at, auto is_wanted) {
            bool found = false;
            for (std::size_t size = 1; size <= 4 && size <= at; ++size)
                found |= is_wanted(text.substr(at - size, size));
            return found;
        };
        const auto begins_at = [text](std::size_t at, auto is_wanted) {
            bool found = false;
            for (std::size_t size = 1; size <= 4 && at + size <= text.size(); ++size)
                found |= is_wanted(text.substr(at, size));
            return found;
        };
        const auto is_in_word = [&](std::size_t at) {
            return ends_at(at, is_edge_word) && begins_at(at, is_edge_word);
        };
        const std::string_view rest = text.substr(end);
        return begin % alignment == 0 &&
               !(whole_words && (ends_at(begin, is_word) || begins_at(end, is_word))) &&
               !(word_edges && (is_in_word(begin) || is_in_word(end))) &&
               (!line_start || begin == 0 || text[begin - 1] == '\n') &&
               (!line_end || rest.empty() || rest.starts_with("\n") || rest.starts_with("\r\n"));
    }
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
            if (query.allows(text, m)) all.push_back({m.begin, m.end, index});
        }
    }
    return by_end(all);
}

}  // namespace kmpdfa::test
