#include "scan/pattern/probes.hpp"

#include <algorithm>

#include "scan/bits.hpp"
#include "scan/pattern/byte_frequency.hpp"

namespace kmpdfa::detail {
namespace {

// One probe is rarely enough, and a second costs little. A search learns any more that it needs.
constexpr std::uint32_t first_probes = 2;

// A genome's.
constexpr std::size_t max_small_alphabet = 4;

/// How often each of a pattern's bytes should turn up in its text, in parts per thousand.
class Frequencies {
public:
    explicit Frequencies(std::string_view pattern)
        : share_(1000 / static_cast<std::uint32_t>(pattern.size())) {
        for (const char byte : pattern) ++copies_[static_cast<std::uint8_t>(byte) % 128];
    }

    /// A pattern is a sample of its text: what it repeats is common there.
    std::uint32_t operator()(char letter) const {
        const auto byte = static_cast<std::uint8_t>(letter);
        return byte_frequency[byte] + (copies_[byte % 128] - 1U) * share_;
    }

private:
    std::uint8_t copies_[128] = {};  ///< A larger array would take longer to clear than to use.
    std::uint32_t share_;
};

bool has(const Probes& probes, std::size_t offset) {
    const std::uint32_t* const end = probes.offsets + probes.count;
    return std::find(probes.offsets, end, offset) != end;
}

std::uint8_t case_bit_of(std::uint8_t byte, bool ignore_case) {
    return ignore_case && is_letter(byte) ? case_bit : 0;
}

}  // namespace

Probes choose_probes(std::string_view pattern, bool ignore_case) noexcept {
    pattern = pattern.substr(0, block_bytes);
    const Frequencies frequency(pattern);
    const auto length = static_cast<std::uint32_t>(pattern.size());
    Probes probes{.count = static_cast<std::uint8_t>(std::min(length, first_probes))};

    // A key is a frequency above an offset, so the least key names the best probe.
    constexpr std::uint32_t unit = block_bytes;
    constexpr std::uint32_t worst_key = UINT32_MAX / unit * unit;

    // Neighbouring bytes go together, as q and u do, so each probe comes from a part of its own.
    constexpr std::uint32_t parts = ranked_probes;
    std::uint32_t keys[parts];
    for (std::uint32_t part = 0, begin = 0; part < parts; ++part) {
        const std::uint32_t end = ((part + 1) * length + parts - 1) / parts;
        keys[part] = worst_key;
        for (std::uint32_t offset = begin; offset < end; ++offset) {
            keys[part] = std::min(keys[part], frequency(pattern[offset]) * unit + offset);
        }
        // The part's second probe is whichever end of it the first is not.
        probes.offsets[parts + part] =
            keys[part] % unit == begin ? end - 1 : std::min(begin, end - 1);
        begin = end;
    }
    std::ranges::sort(keys);
    for (std::uint32_t rank = 0; rank < parts; ++rank) probes.offsets[rank] = keys[rank] % unit;
    for (std::size_t i = 0; i < spread_probes; ++i) {
        const auto byte = static_cast<std::uint8_t>(pattern[probes.offsets[i]]);
        probes.place(i, probes.offsets[i], byte, case_bit_of(byte, ignore_case));
    }
    probes.rough = first_rough(keys[0] / unit, probes.count);
    return probes;
}

bool has_small_alphabet(std::string_view pattern) noexcept {
    // Bytes that fall on one bit pass for one letter, which at worst costs a few needless probes.
    Bits letters = 0;
    for (const char byte : pattern.substr(0, block_bytes)) {
        letters |= Bits{1} << static_cast<std::uint8_t>(byte) % block_bytes;
    }
    // Padding repeats in every kind of text, and says nothing of the rest.
    if ((letters & (Bits{1} << '\0' | Bits{1} << ' ')) != 0) return false;
    for (std::size_t i = 0; i < max_small_alphabet; ++i) letters &= letters - 1;
    return letters == 0 && pattern.size() >= 2 * max_small_alphabet;
}

bool learn_probe(std::size_t offset, std::uint8_t byte, bool ignore_case,
                 Tactics& tactics) noexcept {
    Probes& probes = tactics.probes;
    if (tactics.probe_life == 0) return false;  // the next run begins with the compiled ones
    tactics.misses = 0;
    if (has(probes, offset)) return false;
    const bool grows = probes.count < max_probes;
    if (grows) {
        ++probes.count;
    } else {
        // The oldest makes room, as it was chosen for text that has passed.
        std::shift_left(probes.offsets, probes.offsets + max_probes, 1);
        std::shift_left(probes.bytes, probes.bytes + max_probes, 1);
        std::shift_left(probes.free_bits, probes.free_bits + max_probes, 1);
    }
    probes.place(probes.count - 1U, offset, byte, case_bit_of(byte, ignore_case));
    return grows;
}

}  // namespace kmpdfa::detail
