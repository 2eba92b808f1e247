// A clock that gives the same reading on every run.
#pragma once

#include <cstdint>

namespace kmpdfa::test {

/// The steps that this program has taken: one for each basic block of its own code and of the
/// library's, and one for every 16 bytes that the C library copies, fills or compares for them.
std::uint64_t steps_taken();

}  // namespace kmpdfa::test
