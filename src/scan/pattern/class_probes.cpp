#include <algorithm>
#include <vector>

#include "build/allowed_bytes.hpp"
#include "scan/pattern/byte_frequency.hpp"
#include "scan/pattern/probes.hpp"

namespace kmpdfa::detail {
namespace {

// Positions past these seldom give a better probe, and each takes 512 steps to judge.
constexpr std::size_t max_judged = 1024;

struct Position {
    std::uint32_t offset = 0;
    std::uint8_t byte = 0;
    std::uint8_t free_bits = 0;
    std::uint32_t frequency = 0;  ///< Of all the bytes that pass.
};

/// The narrowest probe that passes every allowed byte.
Position probe_for(const ByteSet& allowed, std::size_t offset) {
    std::size_t in_any = 0;
    std::size_t in_all = byte_values - 1;
    for (std::size_t byte = 0; byte < byte_values; ++byte) {
        if (!allowed[byte]) continue;
        in_any |= byte;
        in_all &= byte;
    }
    Position position{static_cast<std::uint32_t>(offset), static_cast<std::uint8_t>(in_any),
                      static_cast<std::uint8_t>(in_any & ~in_all)};
    for (std::size_t byte = 0; byte < byte_values; ++byte) {
        if ((byte | position.free_bits) == in_any) position.frequency += byte_frequency[byte];
    }
    return position;
}

}  // namespace

Probes choose_class_probes(const Table& table) {
    const std::vector<ByteSet> allowed = allowed_bytes(table, 0);
    std::vector<Position> positions;
    for (std::size_t offset = 0; offset < std::min(allowed.size(), max_judged); ++offset) {
        const Position position = probe_for(allowed[offset], offset);
        if (position.free_bits != 0xFF) positions.push_back(position);
    }

    Probes probes;
    std::uint32_t least_frequency = 0;
    while (probes.count < max_probes && !positions.empty()) {
        const auto rarest = std::ranges::min_element(positions, {}, &Position::frequency);
        const Position chosen = *rarest;
        positions.erase(rarest);
        if (probes.count == 0) least_frequency = chosen.frequency;
        probes.place(probes.count++, chosen.offset, chosen.byte, chosen.free_bits);

        // Neighbours go together, as do copies of one byte, so each now tells less.
        for (Position& other : positions) {
            const bool is_near =
                other.offset + 2 >= chosen.offset && other.offset <= chosen.offset + 2;
            if (is_near || other.byte == chosen.byte) other.frequency += other.frequency / 2;
        }
    }
    probes.rough = first_rough(least_frequency, probes.count);
    return probes;
}

}  // namespace kmpdfa::detail
