// Any bytes, as C identifiers and as the text of C comments.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/automaton.hpp>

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

/// The bytes in double quotes, as printable ASCII. Whatever could begin or end a comment, or form a
/// trigraph, is escaped. The middle of a long run is left out.
std::string quoted(std::string_view bytes);

/// A pattern for a comment: quoted, or in IUPAC codes or hex if it has wildcards.
std::string described(const Table& table, std::size_t pattern);

/// A distinct enumerator for each pattern: its name in upper case, or else a spelling of that
/// pattern alone, which stays the same when others are added, removed or moved. `has_past` tells
/// whether the header has NAME_past. Throws Error for a name that is no identifier, or is taken.
std::vector<std::string> enumerators(const Automaton& automaton, std::string_view name,
                                     bool has_past);

}  // namespace kmpdfa::detail::c_header
