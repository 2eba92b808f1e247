// What the engines keep in a search's Scratch.
#pragma once

#include <cstddef>
#include <cstdint>
#include <new>
#include <type_traits>

#include <kmpdfa/detail/scan.hpp>

namespace kmpdfa::detail {

inline constexpr std::size_t max_probes = 8;

/// A *probe* is one byte of the pattern that the filter compares. These are the best first. A start
/// passes a probe if the text's byte at that offset from it, with the free bits set, is the probe's
/// byte. The first few probes are *rough*: they read all the text, and the others only what passes.
struct Probes {
    std::uint32_t offsets[max_probes] = {};
    std::uint8_t bytes[max_probes] = {};
    std::uint8_t free_bits[max_probes] = {};  ///< A letter's case, or what a choice varies.
    std::uint8_t count = 0;
    std::uint8_t rough = 0;  ///< How many are rough.

    void place(std::size_t index, std::size_t offset, std::uint8_t byte,
               std::uint8_t free) noexcept {
        offsets[index] = static_cast<std::uint32_t>(offset);
        bytes[index] = byte;
        free_bits[index] = free;
    }
};

/// What a search has learned of its text. It changes the speed, never the answer; it lasts across
/// batches and chunks, which keeps the work on false candidates linear. All sizes are in bytes.
struct Tactics {
    std::uint32_t debt = 0;    ///< Work on candidates that no text passed has paid for yet.
    std::uint32_t misses = 0;  ///< The weight of recent false candidates.
    std::uint32_t turn = 0;    ///< The length of the table's last turn, less text filtered since.
    std::uint32_t turn_left = 0;      ///< Until the filter is tried again.
    std::uint32_t stretch_bytes = 0;  ///< What lanes walk at once, to nearly fill a batch.
    std::uint32_t segment_bytes = 0;  ///< The same for a set's filter.
    std::uint32_t probe_life = 0;     ///< Until the learned probes give way to the compiled ones.
    Probes probes;
};

static_assert(sizeof(Tactics) <= sizeof(Scratch::room) && std::is_trivially_copyable_v<Tactics>);

inline Tactics& tactics_in(Scratch& scratch) noexcept {
    if (scratch.in_use) return *std::launder(reinterpret_cast<Tactics*>(scratch.room));
    scratch.in_use = true;
    return *new (scratch.room) Tactics;
}

}  // namespace kmpdfa::detail
