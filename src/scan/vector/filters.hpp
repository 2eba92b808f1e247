#pragma once

#include <string_view>

#include "scan/set/nibbles.hpp"
#include "scan/turns.hpp"

namespace kmpdfa::detail {

/// The vector code of one instruction set.
struct Filters {
    std::string_view instruction_set;
    Machine::Engine pattern;
    Machine::Engine small_alphabet_pattern;
    Machine::Engine folded_pattern;
    Filter pattern_filter;
    Filter folded_pattern_filter;
    Filter class_filter;
    NibbleSieves nibble_sieves;
};

}  // namespace kmpdfa::detail
