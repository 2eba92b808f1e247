#include "scan/probes.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "scan/byte_frequency.hpp"

namespace kmpdfa::detail {
namespace {

// Probes are added until a position of ordinary text should pass them all no more often than this.
constexpr float wanted_rarity = 1.0F / 8192;

// The rest of max_probes is left for a search to learn.
constexpr std::size_t max_compiled_probes = 6;

// Up to this length every byte is a probe, which spares confirming the matches.
constexpr std::size_t max_covered_length = 3;

// Neighbouring bytes go together, as q and u do, so the second tells this many times less.
constexpr float neighbour_penalty = 4;

struct Choice {
    std::uint32_t offset;
    float frequency;
};

/// One choice for each distinct byte, at its last place. Returns their number.
std::size_t list_choices(std::string_view pattern, std::span<Choice> choices) {
    std::array<std::uint32_t, byte_values> repeats{};
    std::size_t count = 0;
    for (std::size_t offset = pattern.size(); offset-- > 0;) {
        if (repeats[static_cast<std::uint8_t>(pattern[offset])]++ == 0) {
            choices[count++].offset = static_cast<std::uint32_t>(offset);
        }
    }
    // A pattern is a sample of its text: what it repeats is common there, as in a genome.
    const float share = 1 / static_cast<float>(pattern.size());
    for (Choice& choice : choices.first(count)) {
        const auto byte = static_cast<std::uint8_t>(pattern[choice.offset]);
        choice.frequency = static_cast<float>(byte_frequency[byte]) / 1000 +
                           static_cast<float>(repeats[byte] - 1) * share;
    }
    return count;
}

bool has(const Probes& probes, std::size_t offset) {
    const std::uint32_t* const end = probes.offsets + probes.count;
    return std::find(probes.offsets, end, offset) != end;
}

}  // namespace

Probes choose_probes(std::string_view pattern) noexcept {
    std::array<Choice, byte_values> room;
    std::span<Choice> choices(room.data(), list_choices(pattern, room));

    Probes probes;
    float rarity = 1;
    const std::size_t most = std::min(pattern.size(), max_compiled_probes);
    const std::size_t least = pattern.size() <= max_covered_length ? most : 2;
    const auto wanted = [&] {
        return probes.count < least || (probes.count < most && rarity > wanted_rarity);
    };

    float frequency = 1;
    while (wanted() && !choices.empty()) {
        Choice& best = *std::ranges::min_element(choices, {}, &Choice::frequency);
        const std::uint32_t offset = best.offset;
        probes.offsets[probes.count++] = offset;
        rarity *= frequency = std::min(best.frequency, 1.0F);
        best = choices.back();
        choices = choices.first(choices.size() - 1);
        for (Choice& choice : choices) {
            if (choice.offset + 1 == offset || choice.offset == offset + 1) {
                choice.frequency *= neighbour_penalty;
            }
        }
    }

    // With too few distinct bytes, the rest are spread evenly.
    for (std::size_t i = 0; wanted() && i < most; ++i) {
        const std::size_t offset = i * pattern.size() / most;
        if (has(probes, offset)) continue;
        probes.offsets[probes.count++] = static_cast<std::uint32_t>(offset);
        rarity *= frequency;
    }
    return probes;
}

void learn_probe(const Probes& compiled, std::size_t offset, Tactics& tactics) noexcept {
    Probes& probes = tactics.learned;
    if (tactics.probe_life == 0) {
        probes = compiled;
        tactics.probe_life = learned_probe_life;
    }
    tactics.misses = 0;
    if (has(probes, offset)) return;
    if (probes.count == max_probes) {
        // The oldest makes room, as it was chosen for text that has passed.
        std::shift_left(probes.offsets, probes.offsets + max_probes, 1);
        --probes.count;
    }
    probes.offsets[probes.count++] = static_cast<std::uint32_t>(offset);
}

}  // namespace kmpdfa::detail
