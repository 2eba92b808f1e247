#pragma once

#include "workload.hpp"

namespace kmpdfa::bench {

inline constexpr std::size_t jobs_per_workload = 8;

void add_class_workloads(std::vector<Workload>& workloads);
void add_collection_workloads(std::vector<Workload>& workloads);

/// The workloads of every suite. No text is read until a workload's jobs are made.
std::vector<Workload> all_workloads();

}  // namespace kmpdfa::bench
