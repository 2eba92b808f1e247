#pragma once

#include <cstdint>
#include <memory>

#include <kmpdfa/automaton.hpp>

#include "input.hpp"
#include "printer.hpp"
#include "progress.hpp"
#include "query.hpp"

namespace kmpdfa::tools {

/// What the searches of all the files share.
struct SearchContext {
    const Automaton& automaton;
    Query query;
    unsigned threads;
    Printer& printer;
    Progress& progress;
    std::unique_ptr<ReadBuffer> buffer = std::make_unique_for_overwrite<ReadBuffer>();
};

/// Prints the wanted matches as they are found, unless only their number is wanted, and returns
/// that number. The output is the same for any number of threads.
std::uint64_t search(Input& input, const SearchContext& context);

}  // namespace kmpdfa::tools
