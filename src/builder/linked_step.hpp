// One step of a set in the failure layout: the trie and its failure links (Aho-Corasick).
//
// Most steps are taken in shallow states, which therefore have full rows as well. A deeper state
// has only its edges, and falls back through its restart states until one has an edge or a row.
// Each fall undoes an earlier advance, so a walk tries at most two states a byte on average.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include <kmpdfa/match.hpp>
#include <kmpdfa/options.hpp>

namespace kmpdfa::detail {

/// A state. Nearly all states of a large set have one edge or none, and need no more than this. An
/// edge's *label* is the class of its byte. A state with several edges keeps them in a Fork.
struct Link {
    std::uint64_t label : 8;    ///< The edge's label; for a fork, its number of edges less one.
    std::uint64_t is_fork : 1;  ///< Whether there are several edges.
    std::uint64_t onward : 28;  ///< Where the edge leads, or 0; for a fork, its index in `forks`.
    std::uint64_t restart : 27;

    static constexpr std::uint32_t max_onward = (1U << 28) - 1;
    static constexpr std::uint32_t max_state = (1U << 27) - 1;
};

static_assert(max_pattern_bytes <= Link::max_state);

/// The edges of a state that has several: their labels, eight to a group of two words, and then
/// their targets. Copies of the last label fill the last group.
struct Fork {
    static constexpr std::size_t group_labels = 8;
    static constexpr std::size_t group_words = 2;

    const std::uint32_t* words;
    std::size_t edge_count;

    std::size_t group_count() const noexcept { return (edge_count - 1) / group_labels + 1; }
    const State* targets() const noexcept { return words + group_words * group_count(); }

    std::uint64_t group(std::size_t index) const noexcept {
        std::uint64_t labels = 0;
        std::memcpy(&labels, words + group_words * index, sizeof labels);
        return labels;
    }

    std::uint8_t label(std::size_t edge) const noexcept {
        return static_cast<std::uint8_t>(group(edge / group_labels) >> edge % group_labels * 8);
    }

    /// Where the edge with this label leads, or 0.
    State find(std::uint8_t wanted) const noexcept {
        constexpr std::uint64_t ones = 0x0101010101010101;
        for (std::size_t index = 0; index < group_count(); ++index) {
            // An equal label makes a byte of `difference` 0. Subtracting 1 from every byte then
            // sets that byte's top bit. Higher bytes may be marked wrongly, but the lowest mark is
            // right.
            const std::uint64_t difference = group(index) ^ (wanted * ones);
            const std::uint64_t zeros = (difference - ones) & ~difference & ones << 7;
            if (zeros == 0) continue;
            const auto place = static_cast<std::size_t>(std::countr_zero(zeros)) / 8;
            return targets()[index * group_labels + place];
        }
        return 0;
    }
};

struct LinkedStep {
    const Link* links;  ///< By state.
    const std::uint32_t* forks;
    const State* rows;  ///< For the first `row_count` states, of which none accepts.
    const std::uint8_t* class_of;
    std::size_t class_count;
    std::size_t row_count;

    Fork fork_of(Link link) const noexcept {
        return {forks + link.onward, static_cast<std::size_t>(link.label) + 1};
    }

    /// Where the state's own edge with this label leads, or 0.
    State child(Link link, std::uint8_t label) const noexcept {
        if (link.is_fork) return fork_of(link).find(label);
        return link.label == label ? static_cast<State>(link.onward) : 0;
    }

    State operator()(std::size_t state, std::uint8_t byte) const noexcept {
        const std::uint8_t label = class_of[byte];
        while (state >= row_count) {
            const Link link = links[state];
            if (const State next = child(link, label); next != 0) return next;
            state = static_cast<std::size_t>(link.restart);
        }
        return (rows + label)[state * class_count];
    }

    /// Calls `use(label, child)` for each edge, in the order of the folded bytes.
    template <class Use>
    void for_each_edge(State state, Use use) const {
        const Link link = links[state];
        if (link.is_fork) {
            const Fork fork = fork_of(link);
            for (std::size_t i = 0; i < fork.edge_count; ++i) use(fork.label(i), fork.targets()[i]);
        } else if (link.onward != 0) {
            use(static_cast<std::uint8_t>(link.label), static_cast<State>(link.onward));
        }
    }
};

}  // namespace kmpdfa::detail
