// From offsets in UTF-8 to offsets in characters.
//
// A bit for each byte says whether a character begins there, and each block of 64 bits stores how
// many began before it. So converting an offset takes one population count, and offsets may be
// converted in any order.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <kmpdfa/bytes.hpp>
#include <kmpdfa/match.hpp>

namespace kmpdfa::python {

class Characters {
public:
    void append(Bytes utf8);

    /// Begins another text, and keeps the room.
    void clear() noexcept {
        blocks_.clear();
        forgotten_ = bytes_ = count_ = 0;
    }

    /// Frees what only offsets before `byte` need, in amortised constant time.
    void forget_before(std::uint64_t byte);

    [[nodiscard]] std::uint64_t bytes() const noexcept { return bytes_; }
    [[nodiscard]] std::uint64_t count() const noexcept { return count_; }

    /// The characters that hold any byte of `match`.
    [[nodiscard]] Match covering(const Match& match) const noexcept {
        return {begun_by(match.begin) - 1, begun_by(match.end - 1), match.pattern};
    }

private:
    static constexpr std::size_t block_bytes = 64;

    struct Block {
        std::uint64_t before;
        std::uint64_t begins;
    };

    /// How many characters begin at or before `byte`.
    std::uint64_t begun_by(std::uint64_t byte) const noexcept {
        const Block& block = blocks_[static_cast<std::size_t>(byte / block_bytes - forgotten_)];
        const std::uint64_t begins = block.begins << (block_bytes - 1 - byte % block_bytes);
        return block.before + static_cast<std::uint64_t>(std::popcount(begins));
    }

    std::vector<Block> blocks_;
    std::uint64_t forgotten_ = 0;  ///< In blocks.
    std::uint64_t bytes_ = 0;
    std::uint64_t count_ = 0;
};

}  // namespace kmpdfa::python
