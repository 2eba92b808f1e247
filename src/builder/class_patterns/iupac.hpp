#pragma once

#include <cstddef>
#include <string>

#include "builder/table.hpp"

namespace kmpdfa::detail {

/// The upper-case codes that Pattern::iupac makes this pattern of, or nothing if there are none.
std::string iupac_codes(const Table& table, std::size_t index);

}  // namespace kmpdfa::detail
