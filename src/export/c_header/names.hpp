// Any bytes, as C identifiers and as the text of C comments.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "builder/table.hpp"

namespace kmpdfa::detail::c_header {

/// These throw Error unless their argument can stand in a header.
void check_name(std::string_view name);
void check_section(std::string_view section);

std::string upper_case(std::string_view name);

/// The last `digits` hex digits of `value`.
std::string hex(std::uint32_t value, std::size_t digits);

/// Eight hex digits that are the same for the same bytes, on every host.
std::string fingerprint(std::string_view bytes);

/// The bytes in double quotes, in printable ASCII that no comment's end or trigraph can come of.
/// The middle of a long run is left out.
std::string quoted(std::string_view bytes);

/// A pattern for a comment: quoted, or in IUPAC codes or hex if it has wildcards.
std::string described(const Table& table, std::size_t pattern);

/// A distinct enumerator for each pattern. It is spelled from that pattern alone, so it stays the
/// same when others are added, removed or moved.
std::vector<std::string> enumerators(const Table& table, std::string_view name);

}  // namespace kmpdfa::detail::c_header
