#include "select/text.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <iterator>

#include <kmpdfa/detail/utf8.hpp>
#include <kmpdfa/match.hpp>

namespace kmpdfa::detail {
namespace {

// Runs of word characters begin at the even places, and end before the odd ones.
constexpr char32_t word_edges[] = {
#include "select/word_edges.inc"
};

bool is_word_character(char32_t code) noexcept {
    return (std::ranges::upper_bound(word_edges, code) - std::begin(word_edges)) % 2 == 1;
}

/// The length that a character's first byte announces.
std::size_t announced_length(std::uint8_t lead) noexcept {
    const auto ones = static_cast<std::size_t>(std::countl_one(lead));
    return ones > word_context ? 1 : std::max<std::size_t>(ones, 1);
}

}  // namespace

Neighbour Text::decode(std::uint64_t from, std::uint64_t until) const noexcept {
    const std::size_t length = announced_length((*this)[from]);
    char bytes[word_context];
    for (std::size_t i = 0; i < length; ++i) {
        if (from + i == until) return Neighbour::cut_short;
        if (i > 0 && !continues(from + i)) return Neighbour::other;
        bytes[i] = static_cast<char>((*this)[from + i]);
    }
    const Utf8Character character = decode_utf8({bytes, length});
    const bool is_word = character.length != 0 && is_word_character(character.code);
    return is_word ? Neighbour::word : Neighbour::other;
}

Neighbour Text::decode_before(std::uint64_t offset) const noexcept {
    std::uint64_t from = offset - 1;
    while (continues(from) && from > origin && offset - from < word_context) --from;
    return from + announced_length((*this)[from]) < offset ? Neighbour::other
                                                           : decode(from, offset);
}

}  // namespace kmpdfa::detail
