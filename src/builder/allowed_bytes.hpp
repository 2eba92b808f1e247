// What a filter may know of a pattern, be it a literal or not.
#pragma once

#include <bitset>
#include <cstddef>
#include <vector>

#include "builder/table.hpp"

namespace kmpdfa::detail {

using ByteSet = std::bitset<byte_values>;

/// For each offset in a pattern, the bytes that some match has there. A text of such bytes need not
/// match: the choice (AB|CD) allows A first and D second, but not AD. So the table must confirm it.
std::vector<ByteSet> allowed_bytes(const Table& table, std::size_t pattern);

/// The bytes from `low` to `high`, in both cases if case is ignored.
ByteSet bytes_between(std::uint8_t low, std::uint8_t high, bool ignore_case) noexcept;

}  // namespace kmpdfa::detail
