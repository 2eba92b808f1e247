#include "builder/linked_trie.hpp"

#include <algorithm>

namespace kmpdfa::detail {
namespace {

// Forks take the most room when each has two edges: a group of labels and two targets.
constexpr std::size_t max_fork_bytes_a_leaf = 16;

}  // namespace

std::uint64_t LinkedTrie::bytes_for(std::uint64_t state_count,
                                    std::uint64_t pattern_count) noexcept {
    return byte_values + state_count * sizeof(Link) +
           (std::min(pattern_count, state_count) - 1) * max_fork_bytes_a_leaf;
}

std::uint32_t LinkedTrie::pattern_through(State state, std::uint32_t depth,
                                          const Reports& reports) const noexcept {
    for (;; ++depth) {
        if (reports.accepts(state) && reports.length(reports.pattern_at(state)) == depth) {
            return reports.pattern_at(state);
        }
        if (Landmark::is_at(depth)) {
            return std::ranges::lower_bound(landmarks, state, {}, &Landmark::state)->pattern;
        }
        const Link link = step.links[state];
        state = link.is_fork ? step.fork_of(link).targets()[0] : static_cast<State>(link.onward);
    }
}

}  // namespace kmpdfa::detail
