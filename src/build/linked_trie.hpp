// A set in linear space: what the failure layout stores. The states are those of detail/trie.hpp,
// with the same numbers, but that trie would take five times the memory to build.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include <kmpdfa/detail/scan.hpp>

#include "build/levels.hpp"
#include "build/linked_step.hpp"

namespace kmpdfa::detail {

class Columns;
class SortedPatterns;

class LinkedTrie {
public:
    /// `classes` must outlive the trie. Takes time linear in the patterns.
    LinkedTrie(const SortedPatterns& patterns, const Columns& classes);

    /// At most what the links and forks take, with the class map. The rows are not counted.
    static std::uint64_t bytes_for(std::uint64_t state_count, std::uint64_t pattern_count) noexcept;

    const LinkedStep& step() const noexcept { return step_; }
    Levels levels() const noexcept { return {levels_}; }
    State first_accepting() const noexcept { return levels_[0].accepting; }
    const std::vector<std::uint32_t>& first_pattern() const noexcept { return first_pattern_; }
    const std::vector<std::uint32_t>& next_pattern() const noexcept { return next_pattern_; }

    State restart(State state) const noexcept { return static_cast<State>(links_[state].restart); }

    /// Calls `use(byte, child)` for each edge of the trie, by rising folded byte.
    template <class Use>
    void for_each_edge(State state, Use use) const {
        step_.for_each_edge(state,
                            [&](std::uint8_t label, State child) { use(byte_of_[label], child); });
    }

    /// The first pattern in sorted order that begins with the state's prefix.
    std::uint32_t pattern_through(State state, const Reports& reports) const noexcept;

private:
    class Builder;

    /// What pattern_through gives for a state at one of the depths where that is kept.
    struct Landmark {
        State state;
        std::uint32_t pattern;
    };

    LinkedStep step_{};
    std::array<std::uint8_t, byte_values> byte_of_{};  ///< By class.
    std::unique_ptr<Link[]> links_;
    std::vector<std::uint32_t> forks_;
    std::unique_ptr<State[]> rows_;
    std::vector<Level> levels_;
    std::vector<Landmark> landmarks_;
    std::vector<std::uint32_t> first_pattern_;
    std::vector<std::uint32_t> next_pattern_;
};

}  // namespace kmpdfa::detail
