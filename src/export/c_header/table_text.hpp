// A table as C source: the struct's members, and their values.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <vector>

#include "export/c_header/members.hpp"

namespace kmpdfa::detail::c_header {

/// The unsigned type of this width.
std::string cell_type(std::size_t cell_bytes);

/// One line for each member, with no newline after the last.
std::string declarations(const std::vector<Member>& members);

/// The lines between the braces of the struct's initialiser.
void write_values(std::ostream& out, const std::vector<Member>& members);

}  // namespace kmpdfa::detail::c_header
