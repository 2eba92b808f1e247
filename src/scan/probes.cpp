#include "scan/probes.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "scan/bits.hpp"
#include "scan/byte_frequency.hpp"

namespace kmpdfa::detail {
namespace {

// One probe is rarely enough, and a second costs little. A search learns any more that it needs.
constexpr std::size_t first_probes = 2;

// Neighbouring bytes go together, as q and u do, so the second tells this many times less.
constexpr std::uint32_t neighbour_penalty = 4;

// A genome's.
constexpr std::size_t max_small_alphabet = 4;

/// How often a probe should pass, above its offset, so that the least key names the best probe.
using Key = std::uint32_t;
constexpr Key key_unit = block_bytes;

void fill_keys(std::string_view pattern, std::span<Key> keys) {
    std::array<std::uint8_t, byte_values> copies{};
    for (const char byte : pattern) ++copies[static_cast<std::uint8_t>(byte)];

    // A pattern is a sample of its text: what it repeats is common there, as in a genome.
    const Key share = 1000 / static_cast<Key>(pattern.size());
    for (Key offset = 0; offset < pattern.size(); ++offset) {
        const auto byte = static_cast<std::uint8_t>(pattern[offset]);
        keys[offset] = (byte_frequency[byte] + (copies[byte] - 1U) * share) * key_unit + offset;
    }
    // Among equals, as in a run of one byte, these are the furthest apart.
    keys.back() -= key_unit;
    if (keys.size() > 2) keys[keys.size() / 2] -= key_unit;
}

bool has(const Probes& probes, std::size_t offset) {
    const std::uint32_t* const end = probes.offsets + probes.count;
    return std::find(probes.offsets, end, offset) != end;
}

}  // namespace

Probes choose_probes(std::string_view pattern) noexcept {
    pattern = pattern.substr(0, block_bytes);
    Key room[block_bytes];
    const std::span keys(room, pattern.size());
    fill_keys(pattern, keys);

    Probes probes{static_cast<std::uint32_t>(std::min(pattern.size(), first_probes))};
    constexpr Key taken = UINT32_MAX;
    for (std::size_t rank = 0; rank < std::min(pattern.size(), ranked_probes); ++rank) {
        Key best = taken;
        for (const Key key : keys) best = std::min(best, key);
        const Key offset = probes.offsets[rank] = best % key_unit;
        keys[offset] = taken;
        for (const Key beside : {offset - 1, offset + 1}) {
            if (beside >= keys.size() || keys[beside] == taken) continue;
            keys[beside] = (keys[beside] - beside) * neighbour_penalty + beside;
        }
    }
    std::size_t filled = ranked_probes;
    for (std::size_t offset = keys.size(); offset-- > 0 && filled < spread_probes;) {
        if (keys[offset] != taken) probes.offsets[filled++] = static_cast<std::uint32_t>(offset);
    }
    return probes;
}

bool has_small_alphabet(std::string_view pattern) noexcept {
    if (pattern.size() < 2 * max_small_alphabet) return false;
    char letters[max_small_alphabet];
    char* end = letters;
    for (const char byte : pattern.substr(0, block_bytes)) {
        if (std::find(letters, end, byte) != end) continue;
        if (end == std::end(letters)) return false;
        *end++ = byte;
    }
    return true;
}

bool learn_probe(const Probes& compiled, std::size_t offset, Tactics& tactics) noexcept {
    Probes& probes = tactics.learned;
    if (tactics.probe_life == 0) {
        probes = compiled;
        tactics.probe_life = learned_probe_life;
    }
    tactics.misses = 0;
    if (has(probes, offset)) return false;
    const bool grows = probes.count < max_probes;
    if (grows) {
        ++probes.count;
    } else {
        // The oldest makes room, as it was chosen for text that has passed.
        std::shift_left(probes.offsets, probes.offsets + max_probes, 1);
    }
    probes.offsets[probes.count - 1] = static_cast<std::uint32_t>(offset);
    return grows;
}

}  // namespace kmpdfa::detail
