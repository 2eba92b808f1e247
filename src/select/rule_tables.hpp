// What the rules know of a table beyond its steps and reports. Ordinary searches of a buffer need
// none of it, so each part is built when it is first asked for, and is then shared by all threads.
// A state's *own* patterns are those that begin at its earliest live start (see live_starts.hpp).
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>

#include "builder/table.hpp"
#include "select/lazy.hpp"
#include "select/queue.hpp"

namespace kmpdfa::detail {

class RuleTables {
public:
    /// How many of a state's reports the Selector tries before it turns to choice(). It is an
    /// estimate, not a benchmark's result: in a dictionary of words, fewer patterns than this end
    /// together.
    static constexpr std::size_t max_tried_reports = 8;

    /// Builds at once what is small and what a buffer search might need. `table` outlives this.
    explicit RuleTables(const Table& table);

    /// Builds all that `rule` may ask for. A further call takes constant time.
    void prepare(Overlap rule) const;

    /// Whether an occurrence can lie inside another. If not, no, longest and first agree.
    bool nests() const noexcept;

    /// The first of the state's own patterns that ends right there, or no_pattern.
    std::uint32_t completed_pattern(State state) const noexcept;

    /// Whether more text can complete one of the state's own patterns with an index below `rival`.
    bool can_complete(State state, std::uint32_t rival) const;

    /// The entry in which Selectors cache the report that they chose in an accepting state. It is 0
    /// at first. Selector::judge_long_chain gives its format.
    std::atomic<std::uint64_t>& choice(State state) const;

    SpareRoom* spare_room() const noexcept { return spare_room_.get(); }

private:
    const std::uint32_t* lowest_patterns() const;
    bool has_long_chain() const noexcept;

    const Table& table_;
    LazyArray<std::uint32_t> lowest_patterns_;
    LazyArray<std::atomic<std::uint64_t>> choices_;
    LazyAnswer nests_;
    LazyAnswer has_long_chain_;
    std::shared_ptr<SpareRoom> spare_room_;
};

}  // namespace kmpdfa::detail
