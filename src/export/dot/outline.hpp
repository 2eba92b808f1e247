// The outline: the matching edges alone, with each run that does not branch as one edge.
//
// For OK, ERROR and ERASE it has four runs: "OK" and "ER" from state 0, and "ROR" and "ASE" from
// the state of "ER". It is always a tree. Where the edges of class patterns join, the first run to
// arrive goes on, and each later one ends in a repetition of the state.
#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "graph.hpp"

namespace kmpdfa::detail::dot {

/// The reading of one byte. If all the patterns are UTF-8 text it reads a whole character, so that
/// no fork cuts one in two.
struct Step {
    State to = 0;
    std::size_t size = 1;  ///< In bytes.
    std::string choices;   ///< The strings of that size that it allows, one after another.
    bool traced = false;
};

/// How many of a run's steps the trace takes.
enum class Walked : std::uint8_t { all, some, none };

struct Run {
    State from = 0;
    std::vector<Step> steps;  ///< At least one.
    bool repeats = false;     ///< Whether its last state has a place elsewhere in the outline.

    State to() const { return steps.back().to; }
    Walked walked() const;
};

/// The runs that lead on from one state, depth first, and siblings in the order of their patterns.
struct Tree {
    State root = 0;
    std::vector<Run> runs;
};

/// The whole automaton is one tree. A window may cut it into several.
std::vector<Tree> outline_of(const Graph& graph);

/// The roots, and the states at which runs end.
std::set<State> states_of(const std::vector<Tree>& outline);

/// What a run reads: `"MZ" [any]×2 [0-9]`. Past `max_columns`, its length stands for the rest.
std::string label_of(const Graph& graph, const Run& run,
                     std::size_t max_columns = std::string::npos);

}  // namespace kmpdfa::detail::dot
