#include "select/text.hpp"

#include <algorithm>
#include <bit>

#include <kmpdfa/match.hpp>

namespace kmpdfa::detail {

std::uint64_t Text::start_of_last(std::uint64_t offset) const noexcept {
    std::uint64_t from = offset - 1;
    while (continues(from) && from > origin && offset - from < word_context) --from;
    return from;
}

char32_t Text::decode(std::uint64_t from, std::uint64_t least, std::uint64_t until) const noexcept {
    // A character's first byte announces its length.
    const auto ones = static_cast<std::size_t>(std::countl_one((*this)[from]));
    const std::size_t length = ones > word_context ? 1 : std::max<std::size_t>(ones, 1);
    if (from + length < least) return no_character;

    char bytes[word_context];
    for (std::size_t i = 0; i < length; ++i) {
        if (from + i == until) return cut_short;
        if (i > 0 && !continues(from + i)) return no_character;
        bytes[i] = static_cast<char>((*this)[from + i]);
    }
    const Utf8Character character = decode_utf8({bytes, length});
    return character.length != 0 ? character.code : no_character;
}

}  // namespace kmpdfa::detail
