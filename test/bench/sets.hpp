// The lists that people bring, each with the text that it is sought in.
#pragma once

#include <array>

#include "workload.hpp"

namespace kmpdfa::bench {

inline constexpr std::array set_families{"words",   "tokens", "signatures",
                                         "chinese", "dna",    "mixed"};
inline constexpr std::array<std::size_t, 7> set_sizes{8, 32, 64, 256, 1000, 10'000, 100'000};

/// `count` distinct patterns, or all that the family has, in 2 MiB of text, for Overlap::yes.
Job set_job(const std::string& family, std::size_t count);

void add_set_workloads(std::vector<Workload>& workloads);

}  // namespace kmpdfa::bench
