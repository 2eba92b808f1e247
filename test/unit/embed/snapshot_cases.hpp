// The automata that the tests of snapshots save, and the check of a refusal.
#pragma once

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "support/criteria_oracle.hpp"
#include "unit/embed/snapshots.hpp"

namespace kmpdfa::test {

struct SavedCase {
    const char* name;  ///< Of its file in test/fixtures/v3, if it has one.
    Query query;
    Options options{};
    std::vector<std::string> names{};

    Automaton compiled() const {
        Options all = options;
        all.ignore_case = query.ignore_case;
        const Automaton dfa = query.placed(compile_set(query.patterns, all));
        return names.empty() ? dfa : dfa.named(names);
    }
};

inline std::vector<Pattern> as_patterns(const Patterns& texts) {
    return {texts.begin(), texts.end()};
}

/// Keys that share prefixes and nest, in enough lengths for several tiers of strides.
inline std::vector<Pattern> many_keys(std::size_t count) {
    Dice dice(24);
    Patterns keys;
    while (keys.size() < count) {
        std::string key = keys.empty() || dice.one_in(2) ? "" : keys[dice.below(keys.size())];
        key.resize(std::min<std::size_t>(key.size(), dice.below(20)));
        for (std::size_t left = 2 + dice.below(dice.one_in(4) ? 24 : 6); left > 0; --left) {
            key += "abcdefghijkX"[dice.below(12)];
        }
        keys.push_back(key);
    }
    return as_patterns(keys);
}

/// The fixtures were made of these, so none may change. More may be added.
inline std::vector<SavedCase> saved_cases() {
    const std::vector<Pattern> replies = as_patterns({"he", "she", "his", "hers", "he", "ushers"});
    const std::vector<Pattern> signatures = {Pattern::hex("4D 5A ?? 4?"), Pattern("MZ"),
                                             Pattern::hex("(E8|0F) 01 [2] 85 C0")};
    std::vector<Pattern> wide = signatures;
    wide.push_back(Pattern::hex("47 [187] 47"));
    wide.push_back(Pattern::hex("?? ~00"));
    return {
        {"lone-dense", {as_patterns({"ABABAC"})}},
        {"lone-classes", {as_patterns({"AbAbAc"}), true}, {.layout = Layout::classes}},
        {"lone-failure",
         {as_patterns({"ABABAC"})},
         {.layout = Layout::failure, .strategy = Strategy::walk}},
        {"lone-wildcard", {{signatures[0]}}, {.layout = Layout::classes}},
        {"set-dense", {.patterns = replies, .whole_words = true}, {.layout = Layout::dense}},
        {"set-classes",
         {.patterns = replies, .ignore_case = true, .word_edges = true, .word_chars = {"'", "“"}},
         {.layout = Layout::classes},
         {"he", "she", "", "hers", "copy", "zürich"}},
        {"set-failure", {many_keys(70), true}, {.layout = Layout::failure}},
        {"set-packed", {.patterns = replies, .line_start = true}, {.layout = Layout::packed}},
        {"wildcards", {.patterns = signatures, .alignment = 2}, {.layout = Layout::classes}},
        {"pieces", {.patterns = wide, .line_end = true}, {.layout = Layout::pieces}},
        {"literal-pieces", {many_keys(70)}, {.layout = Layout::pieces}},
        {"", {many_keys(300)}, {.layout = Layout::classes}},
        {"", {many_keys(300)}, {.layout = Layout::failure, .strategy = Strategy::walk}},
    };
}

template <class Work>
void check_snapshot_error(Work work, ErrorCode code, std::string_view words) {
    try {
        work();
        BOOST_ERROR("nothing was refused; expected: " << words);
    } catch (const Error& error) {
        BOOST_TEST((error.code() == code), error.what());
        BOOST_TEST(std::string_view(error.what()).find(words) != std::string_view::npos,
                   error.what());
    }
}

inline void check_snapshot_refused(const Image& bytes, ErrorCode code,
                                   std::string_view words = "") {
    check_snapshot_error([&] { opened(bytes); }, code, words);
}

}  // namespace kmpdfa::test
