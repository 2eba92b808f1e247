#pragma once

#include <string_view>

#include <kmpdfa/detail/scan.hpp>

namespace kmpdfa::detail {

/// How one table is to be searched: the one place that chooses an engine.
struct Plan : Machine {
    Plan(const Table& compiled, Strategy strategy);

    std::string_view instruction_set = "scalar";
};

}  // namespace kmpdfa::detail
