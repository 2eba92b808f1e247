// The search of one input for lines.
#pragma once

#include <cstdint>

#include "search.hpp"

namespace kmpdfa::tools {

/// What search() does for Query::lines. Returns the number of selected lines.
std::uint64_t search_lines(Input& input, const Query& query, const Resources& resources,
                           Listener& listener);

}  // namespace kmpdfa::tools
