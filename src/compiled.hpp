// All that stands behind an Automaton.
#pragma once

#include <utility>

#include "builder/table_storage.hpp"
#include "scan/plan.hpp"
#include "select/rule_tables.hpp"

namespace kmpdfa::detail {

/// A base of Compiled, so that the table is built before its plan.
struct Built {
    TableStorage storage;
};

struct Compiled : private Built, Plan {
    Compiled(PatternList patterns, const Options& given)
        : Built{{std::move(patterns), given}},
          Plan(storage.table(), given.strategy),
          options(given),
          rule_tables(table) {}

    Options options;  ///< As the caller gave them.
    RuleTables rule_tables;
};

}  // namespace kmpdfa::detail
