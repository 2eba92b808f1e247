// The lines of a transition table: bytes that act alike in every state share one.
#pragma once

#include <string>
#include <vector>

#include "graph.hpp"

namespace kmpdfa::detail::dot {

struct ByteClass {
    std::string label;
    std::string bytes;  ///< In rising order.
};

/// Every byte is in one class. They go by their lowest byte, and "other" comes last.
std::vector<ByteClass> alphabet_of(const Graph& graph);

}  // namespace kmpdfa::detail::dot
