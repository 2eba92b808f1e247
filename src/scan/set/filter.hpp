// The filter of a set, of any size. Each tier of patterns puts a span of text through two tests:
//
// 1. A head of H bytes holds H - G + 1 grams of G bytes. So one gram of the text in that many is
//    looked up among the heads' grams; if it is none, no head covers it. For a few short patterns,
//    nibbles take this test's place.
// 2. Each start that is still a *suspect* is looked up among the heads.
//
// Neither test branches on the text. The table confirms what passes both (follow.hpp).
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "build/table.hpp"
#include "scan/batch.hpp"
#include "scan/set/gram_set.hpp"
#include "scan/set/nibbles.hpp"
#include "scan/tactics.hpp"

namespace kmpdfa::detail {

struct Tier {
    GramSet heads;
    std::size_t stride = 0;  ///< Of the grams; 0 if there are nibbles instead.
    GramSet grams;
    Nibbles nibbles;
};

class SetFilter {
public:
    SetFilter() = default;

    /// For literal patterns. `sieve` is null without vector instructions.
    SetFilter(const Table& table, NibbleSieve sieve);

    /// What a Filter does.
    void run(const Table& table, Scan& scan, Tactics& tactics, Batch& batch) const noexcept;

private:
    std::vector<Tier> tiers_;
    NibbleSieve sieve_ = nullptr;
    std::size_t window_ = 0;  ///< The longest head.
    std::size_t reach_ = 0;   ///< The bytes from a start that the tests may read.
};

}  // namespace kmpdfa::detail
