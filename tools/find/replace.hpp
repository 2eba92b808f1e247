#pragma once

#include <cstdint>

#include "job.hpp"
#include "printer.hpp"

namespace kmpdfa::tools {

/// Copies `input` to the printer with the wanted matches replaced, and returns their number. What
/// is settled goes out before each read.
std::uint64_t replace(Input& input, const Job& job, ReadBuffer& buffer, Printer& printer);

}  // namespace kmpdfa::tools
