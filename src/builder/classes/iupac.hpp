#pragma once

#include <cstddef>
#include <string>

#include <kmpdfa/detail/pattern_list.hpp>

namespace kmpdfa::detail {

/// The upper-case codes that Pattern::iupac makes this pattern of, or nothing if there are none.
std::string iupac_codes(const PatternList& patterns, std::size_t index);

}  // namespace kmpdfa::detail
