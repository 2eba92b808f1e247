#include "scan/pattern/probes.hpp"

#include <algorithm>
#include <span>
#include <vector>

#include "builder/allowed_bytes.hpp"
#include "scan/bits.hpp"
#include "scan/byte_frequency.hpp"

namespace kmpdfa::detail {
namespace {

// One probe is rarely enough, and a second costs little. A search learns any more that it needs.
constexpr std::size_t first_probes = 2;

// The letters of a genome.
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

/// A pattern's offsets, to be taken best first. A key has a frequency in its high bits and an
/// offset in its low bits, so the least key names the best probe.
class Ranking {
public:
    /// Offsets past these seldom give a better probe.
    static constexpr std::size_t max_size = 256;

    void add(std::uint32_t frequency) {
        keys_[size_] = frequency * unit + size_;
        ++size_;
    }

    /// How many probes are rough at first. One rare byte may rule out enough text alone. If it does
    /// not, the search sees that in its first segments, and adds another.
    std::uint8_t first_rough() const {
        return size_ == 1 || least() / unit <= max_rare_frequency ? 1 : 2;
    }

    /// The best offset not yet taken, or 0 once all are.
    std::uint32_t take() {
        const std::uint32_t best = least() % unit;
        keys_[best] = taken;
        // Neighbouring bytes go together, as q and u do, so the nearest now tell the least.
        for (std::uint32_t distance = 1; distance <= 3; ++distance) {
            for (const std::uint32_t other : {best - distance, best + distance}) {
                if (other >= size_ || keys_[other] == taken) continue;
                keys_[other] += (4 - distance) * (keys_[other] - other);
            }
        }
        return best;
    }

private:
    static constexpr std::uint32_t max_rare_frequency = 10;  ///< In parts per thousand.
    static constexpr std::uint32_t unit = max_size;
    static constexpr std::uint32_t taken = UINT32_MAX / unit * unit;

    std::uint32_t least() const {
        std::uint32_t key = taken;
        for (const std::uint32_t other : std::span(keys_, size_)) key = std::min(key, other);
        return key;
    }

    std::uint32_t keys_[max_size];
    std::uint32_t size_ = 0;
};

/// The narrowest probe that passes every byte of a set.
struct Cover {
    explicit Cover(const ByteSet& allowed) {
        std::size_t in_any = 0;
        std::size_t in_all = byte_values - 1;
        for (std::size_t value = 0; value < byte_values; ++value) {
            in_any |= allowed[value] ? value : 0;
            in_all &= allowed[value] ? value : in_all;
        }
        byte = static_cast<std::uint8_t>(in_any);
        free_bits = static_cast<std::uint8_t>(in_any & ~in_all);
        for (std::size_t value = 0; value < byte_values; ++value) {
            if ((value | free_bits) == byte) frequency += byte_frequency[value];
        }
    }

    std::uint8_t byte;
    std::uint8_t free_bits;
    std::uint32_t frequency = 0;
};

}  // namespace

Probes choose_probes(std::string_view pattern, bool ignore_case, std::size_t placed) noexcept {
    pattern = pattern.substr(0, block_bytes);
    const Frequencies frequency(pattern);
    Ranking ranking;
    for (const char letter : pattern) ranking.add(frequency(letter));

    Probes probes{.count = static_cast<std::uint8_t>(std::min(pattern.size(), first_probes)),
                  .rough = ranking.first_rough()};
    for (std::size_t rank = 0; rank < placed; ++rank) {
        const std::uint32_t offset = ranking.take();
        const auto byte = static_cast<std::uint8_t>(pattern[offset]);
        probes.place(rank, offset, byte, case_bit_of(byte, ignore_case));
    }
    return probes;
}

Probes choose_class_probes(const Table& table) {
    std::vector<Cover> covers;
    Ranking ranking;
    for (const ByteSet& allowed : allowed_bytes(table, 0)) {
        ranking.add(covers.emplace_back(allowed).frequency);
        if (covers.size() == Ranking::max_size) break;
    }

    Probes probes{.rough = ranking.first_rough()};
    for (std::size_t left = covers.size(); left > 0 && probes.count < max_probes; --left) {
        const std::uint32_t offset = ranking.take();
        const Cover& cover = covers[offset];
        if (cover.free_bits == UINT8_MAX) continue;
        probes.place(probes.count++, offset, cover.byte, cover.free_bits);
    }
    probes.rough = std::min(probes.rough, probes.count);
    return probes;
}

bool has_small_alphabet(std::string_view pattern) noexcept {
    // Different bytes may share a bit here, and then count as one letter, which at worst costs a
    // few needless probes.
    Bits letters = 0;
    for (const char letter : pattern.substr(0, block_bytes)) {
        // Padding and binary data repeat in every kind of text, and say nothing of the rest.
        if (letter != '\n' && (letter < '0' || letter > 'z')) return false;
        letters |= Bits{1} << static_cast<std::uint8_t>(letter) % block_bytes;
    }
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
