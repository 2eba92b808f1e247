// The one call through which the inline front ends (find, find_all, Stream) reach the engines.
// Matches come back in batches, so a search pays for entering an engine once for many of them.
#pragma once

#include <cstddef>
#include <cstdint>

#include <kmpdfa/detail/table.hpp>

namespace kmpdfa::detail {

/// The walk is in the accepting `state` after the first `end` bytes of the text.
struct Hit {
    std::size_t end;
    State state;
};

/// Enough hits to make entering an engine cheap, and few enough to live in an iterator.
inline constexpr std::size_t batch_size = 128;

inline constexpr std::size_t max_probes = 8;

/// The offsets in the pattern whose bytes the filter compares.
struct Probes {
    std::uint32_t count = 0;
    std::uint32_t offsets[max_probes] = {};
};

/// What a search has learned of its text. It changes the speed, never the answer; it lasts across
/// batches and chunks, which keeps the work on false candidates linear. All sizes are in bytes.
struct Tactics {
    std::uint32_t debt = 0;    ///< Work on candidates that no text passed has paid for yet.
    std::uint32_t misses = 0;  ///< The weight of recent false candidates.
    std::uint32_t turn = 0;    ///< The length of the table's last turn, less text filtered since.
    std::uint32_t turn_left = 0;   ///< Until the filter is tried again.
    std::uint32_t reach = 0;       ///< What the table can take on without overfilling a batch.
    std::uint32_t probe_life = 0;  ///< Until the learned probes give way to the compiled ones.
    Probes learned;
};

/// A search under way in one piece of text.
struct Scan {
    const std::uint8_t* text;
    std::size_t size;
    std::size_t at;  ///< The bytes passed so far...
    State state;     ///< ...and the state to go on from.
    Overlap overlap;
    bool more_follows;  ///< Whether `state` must be exact when `at` reaches `size`.
};

/// The part of a compiled automaton that inline code sees.
struct Machine {
    /// Advances `scan`, and stores up to `capacity` hits. Returns their number, which is 0 only at
    /// the end of the text.
    using Engine = std::size_t (*)(const Machine&, Scan& scan, Tactics&, Hit* hits,
                                   std::size_t capacity) noexcept;

    Table table;
    Engine engine;

    std::size_t advance(Scan& scan, Tactics& tactics, Hit* hits,
                        std::size_t capacity) const noexcept {
        return engine(*this, scan, tactics, hits, capacity);
    }
};

}  // namespace kmpdfa::detail
