// The depths of a table's states, in two numbers for each depth. That is enough because the states
// that do not accept are numbered by depth, and so are those that do.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>

#include <kmpdfa/match.hpp>

namespace kmpdfa::detail {

/// For one depth: the first *plain* (not accepting) state, and the first accepting state, that are
/// at least that deep.
struct Level {
    State plain;
    State accepting;
};

struct Levels {
    std::span<const Level> by_depth;  ///< From depth 0 to one past the longest pattern.

    std::uint32_t depth(State state) const noexcept {
        const auto kind = state < by_depth[0].accepting ? &Level::plain : &Level::accepting;
        const auto deeper = std::ranges::upper_bound(by_depth, state, {}, kind);
        return static_cast<std::uint32_t>(deeper - by_depth.begin() - 1);
    }

    template <class Use>
    void for_each_state_at(std::size_t depth, Use&& use) const {
        for (const auto kind : {&Level::plain, &Level::accepting}) {
            const State end = by_depth[depth + 1].*kind;
            for (State state = by_depth[depth].*kind; state < end; ++state) use(state);
        }
    }

    /// Goes from the shallowest state to the deepest, so a state comes after its restart state.
    template <class Use>
    void for_each_state(Use use) const {
        for (std::size_t depth = 0; depth + 1 < by_depth.size(); ++depth) {
            for_each_state_at(depth, use);
        }
    }
};

}  // namespace kmpdfa::detail
