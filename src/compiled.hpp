// The data behind an Automaton. This is the place to begin reading the library.
//
// A search passes through stages. Each is a folder, and each has a main header that explains it:
//
//     builder   patterns to a table                       builder/table.hpp
//     scan      text to candidates, by a filter           scan/plan.hpp
//     confirm   candidates to occurrences                 confirm/confirmer.hpp
//     select    occurrences to matches, under a rule      select/selector.hpp
//
// The folder `export` writes a table as a picture, a C header, an image or a snapshot. The folder
// `store` lets the stages read their arrays from a snapshot.
//
// A Compiled holds what the stages have worked out before any search. It does not change after it
// is made, apart from the tables that RuleTables builds on first use, so threads may share it.
#pragma once

#include <memory>
#include <utility>

#include <kmpdfa/detail/select.hpp>

#include "builder/table_storage.hpp"
#include "scan/plan.hpp"
#include "select/rule_tables.hpp"

namespace kmpdfa::detail {

/// A table, the plan for scanning with it, and the rules' tables. The table's arrays lie either in
/// a TableStorage or in a snapshot, and this object keeps that alive.
struct Compiled : Plan {
    Compiled(PatternList patterns, const Options& given)
        : Compiled(std::make_shared<const TableStorage>(std::move(patterns), given), given) {}

    /// For a table in a snapshot, whose bytes `snapshot` keeps alive. The plan is read from `in`.
    Compiled(std::shared_ptr<const void> snapshot, const Table& saved, const Options& given,
             ReadyReader& in)
        : Plan(saved, given.strategy, &in),
          options(given),
          is_in_place(true),
          rule_tables(table),
          owner_(std::move(snapshot)) {}

    /// `criteria`, with the bit `stateless` set if this table has no states, and else cleared.
    Criteria with_layout(Criteria criteria) const noexcept {
        return table.has_states() ? criteria.without(Criteria::stateless)
                                  : criteria.with(Criteria::stateless);
    }

    Options options;  ///< As the caller gave them.
    bool is_in_place = false;
    RuleTables rule_tables;

private:
    Compiled(std::shared_ptr<const TableStorage> storage, const Options& given)
        : Plan(storage->table(), given.strategy, nullptr),
          options(given),
          rule_tables(table),
          owner_(std::move(storage)) {}

    std::shared_ptr<const void> owner_;
};

}  // namespace kmpdfa::detail
