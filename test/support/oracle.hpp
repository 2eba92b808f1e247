// The definition of a search, as slow and as obvious as it can be. It shares no code with the
// library.
#pragma once

#include <algorithm>
#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include <kmpdfa/match.hpp>

namespace kmpdfa {

inline std::ostream& operator<<(std::ostream& out, const Match& match) {
    return out << '#' << match.pattern << " [" << match.begin << ',' << match.end << ')';
}

}  // namespace kmpdfa

namespace kmpdfa::test {

using Patterns = std::vector<std::string>;

inline std::string lower_if(bool ignore_case, std::string_view bytes) {
    std::string result(bytes);
    for (char& byte : result) {
        if (ignore_case && byte >= 'A' && byte <= 'Z') byte = static_cast<char>(byte - 'A' + 'a');
    }
    return result;
}

/// In the order of Overlap::yes.
inline std::vector<Match> by_end(std::vector<Match> all) {
    std::sort(all.begin(), all.end(), [](const Match& a, const Match& b) {
        return std::tie(a.end, a.begin, a.pattern) < std::tie(b.end, b.begin, b.pattern);
    });
    return all;
}

/// The matches that a rule makes of all occurrences, which are in the order of Overlap::yes.
inline std::vector<Match> naive_rule(std::vector<Match> all, Overlap overlap) {
    if (overlap == Overlap::yes) return all;
    if (overlap != Overlap::no) {
        std::sort(all.begin(), all.end(), [overlap](const Match& a, const Match& b) {
            if (a.begin != b.begin) return a.begin < b.begin;
            if (overlap != Overlap::first && a.end != b.end) return a.end > b.end;
            return a.pattern < b.pattern;
        });
    }
    std::vector<Match> apart;
    for (const Match& match : all) {
        if (apart.empty() || match.begin >= apart.back().end) {
            apart.push_back(match);
        } else if (overlap == Overlap::merge) {
            apart.back().end = std::max(apart.back().end, match.end);
        }
    }
    return apart;
}

inline std::vector<Match> naive_matches(const Patterns& patterns, std::string_view text,
                                        Overlap overlap = Overlap::yes, bool ignore_case = false) {
    const std::string haystack = lower_if(ignore_case, text);
    std::vector<Match> all;
    for (std::size_t index = 0; index < patterns.size(); ++index) {
        const std::string needle = lower_if(ignore_case, patterns[index]);
        for (std::size_t at = haystack.find(needle); at != std::string::npos;
             at = haystack.find(needle, at + 1)) {
            all.push_back({at, at + needle.size(), index});
        }
    }
    return naive_rule(by_end(all), overlap);
}

}  // namespace kmpdfa::test
