#pragma once

#include <cstdint>

#include "job.hpp"
#include "printer.hpp"

namespace kmpdfa::tools {

/// Copies `input` to the printer with the wanted matches replaced, and returns their number. Before
/// each read, it writes out all the text that no later match can cover.
std::uint64_t replace(Input& input, const Job& job, ReadBuffer& buffer, Printer& printer);

}  // namespace kmpdfa::tools
