#include "characters.hpp"

#include <algorithm>
#include <cstring>

namespace kmpdfa::python {
namespace {

/// A bit for each of up to 64 bytes, set unless the byte continues a character.
std::uint64_t begins_of(const std::uint8_t* bytes, std::size_t size) noexcept {
    std::uint64_t begins = 0;
    std::size_t at = 0;
    if constexpr (std::endian::native == std::endian::little) {
        for (std::uint64_t word = 0; at + sizeof word <= size; at += sizeof word) {
            std::memcpy(&word, bytes + at, sizeof word);
            const std::uint64_t flags = (~word >> 7 | word >> 6) & 0x0101010101010101U;
            begins |= (flags * 0x0102040810204080U >> 56) << at;  // gathers them in the top byte
        }
    }
    for (; at < size; ++at) begins |= std::uint64_t{bytes[at] >> 6 != 2} << at;
    return begins;
}

}  // namespace

void Characters::append(Bytes utf8) {
    for (std::size_t at = 0; at < utf8.size();) {
        const auto used = static_cast<std::size_t>(bytes_ % block_bytes);
        if (used == 0) blocks_.push_back({count_, 0});
        const std::size_t size = (std::min)(block_bytes - used, utf8.size() - at);
        const std::uint64_t begins = begins_of(utf8.data() + at, size);
        blocks_.back().begins |= begins << used;
        count_ += static_cast<std::uint64_t>(std::popcount(begins));
        bytes_ += size;
        at += size;
    }
}

void Characters::forget_before(std::uint64_t byte) {
    const std::uint64_t unused = byte / block_bytes - forgotten_;
    if (2 * unused < blocks_.size()) return;
    blocks_.erase(blocks_.begin(), blocks_.begin() + static_cast<std::ptrdiff_t>(unused));
    forgotten_ += unused;
}

}  // namespace kmpdfa::python
