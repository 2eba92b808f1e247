// One case, through every configuration and every front end.
#pragma once

#include <random>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/kmpdfa.hpp>

#include "support/cap.hpp"
#include "support/oracle.hpp"

namespace kmpdfa::test {

/// The patterns in each layout: by the plain walk, and on each instruction set
/// that this CPU runs.
std::vector<Automaton> every_automaton(const Patterns& patterns, bool ignore_case = false);

/// What a stream reports when each chunk has `chunk_size` bytes, the first `first_size`.
std::vector<Match> streamed(const Automaton& dfa, std::string_view text, Overlap overlap,
                            std::size_t first_size, std::size_t chunk_size);

/// Holds find, contains, count, find_all and randomly cut, stopped and resumed streams to the
/// oracle.
void check_every_path(const std::vector<Automaton>& automata, std::string_view text,
                      std::mt19937& random);

}  // namespace kmpdfa::test
