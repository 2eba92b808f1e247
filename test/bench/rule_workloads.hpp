#pragma once

#include "workload.hpp"

namespace kmpdfa::bench {

void add_rule_workloads(std::vector<Workload>& workloads);

}  // namespace kmpdfa::bench
