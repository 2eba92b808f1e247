// The ways of searching whose steps are counted. To add one, write a function and list it at the
// end of searches.cpp: it is then tried on every text, in every configuration, under every rule.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include <kmpdfa/automaton.hpp>

namespace kmpdfa::test {

struct Search {
    const char* name;

    /// Searches all of the text, and returns the number of matches.
    std::uint64_t (*run)(const Automaton& dfa, std::string_view text, Overlap rule);

    /// Whether the manual promises linear time for this automaton and rule.
    bool (*is_promised)(const Automaton& dfa, Overlap rule);
};

std::span<const Search> linear_searches();

/// A loop of find() that goes on one byte after each match's beginning. It compares a pattern again
/// for each match, so it shows that the test can fail.
extern const Search quadratic_search;

}  // namespace kmpdfa::test
