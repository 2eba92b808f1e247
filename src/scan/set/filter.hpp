// The filter of a set, of any size. Each tier of patterns puts a span of text through two tests:
//
// 1. Strides, or for a few short patterns nibbles, rule out most starts in a few instructions.
// 2. Each start that is still a *suspect* is looked up among the hashes of the tier's heads.
//
// Neither test branches on the text. The table confirms what passes both (follow.hpp).
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "build/table.hpp"
#include "scan/batch.hpp"
#include "scan/set/nibbles.hpp"
#include "scan/tactics.hpp"

namespace kmpdfa::detail {

class Tier;

class SetFilter {
public:
    SetFilter() = default;

    /// `sieve` is null without vector instructions.
    SetFilter(const Table& table, NibbleSieve sieve);

    /// What a Filter does.
    void run(const Table& table, Scan& scan, Tactics& tactics, Batch& batch) const noexcept;

private:
    std::vector<std::shared_ptr<const Tier>> tiers_;
    std::size_t window_ = 0;  ///< The longest head.
};

}  // namespace kmpdfa::detail
