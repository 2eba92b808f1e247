// The trie of a set of literals, with each state's restart state, in linear space. The failure
// layout keeps it, and the other layouts fill their rows from it. States are numbered as
// detail/trie.hpp describes.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include <kmpdfa/detail/scan.hpp>

#include "builder/levels.hpp"
#include "builder/linked_step.hpp"

namespace kmpdfa::detail {

class Columns;
class SortedPatterns;

class LinkedTrie {
public:
    /// `classes` must outlive the trie. One that `is_walked` gives its shallow states full rows.
    /// Takes time linear in the patterns.
    LinkedTrie(const SortedPatterns& patterns, const Columns& classes, bool is_walked);

    /// At most what the links and forks take, with the class map. The rows are not counted.
    static std::uint64_t bytes_for(std::uint64_t state_count, std::uint64_t pattern_count) noexcept;

    const LinkedStep& step() const noexcept { return step_; }
    Levels levels() const noexcept { return {levels_}; }

    State restart(State state) const noexcept { return static_cast<State>(links_[state].restart); }

    bool has_edge(State state) const noexcept {
        return links_[state].is_fork || links_[state].onward != 0;
    }

    /// Calls `use(byte, child)` for each edge of the trie, by rising folded byte.
    template <class Use>
    void for_each_edge(State state, Use use) const {
        step_.for_each_edge(state,
                            [&](std::uint8_t label, State child) { use(byte_of_[label], child); });
    }

    /// The first pattern in sorted order that begins with the state's prefix.
    std::uint32_t pattern_through(State state, const Reports& reports) const noexcept;

    /// The arrays of Reports, for the table to take over.
    std::vector<std::uint32_t> first_pattern;
    std::vector<std::uint32_t> next_pattern;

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
};

}  // namespace kmpdfa::detail
