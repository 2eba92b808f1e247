#include "select/word_characters.hpp"

#include <algorithm>
#include <atomic>

#include <kmpdfa/detail/utf8.hpp>
#include <kmpdfa/error.hpp>

namespace kmpdfa::detail {
namespace {

constexpr char32_t whole_word_bounds[] = {
#include "select/whole_word_characters.inc"
};

constexpr char32_t word_edge_bounds[] = {
#include "select/word_edge_characters.inc"
};

}  // namespace

WordCharacters::WordCharacters(std::span<const char32_t> bounds) noexcept : bounds_(bounds) {
    for (char32_t code = 0; code < ascii_.size(); ++code) ascii_[code] = has_past_ascii(code);
}

const WordCharacters& WordCharacters::of_whole_words() noexcept {
    static const WordCharacters characters(whole_word_bounds);
    return characters;
}

const WordCharacters& WordCharacters::of_word_edges() noexcept {
    static const WordCharacters characters(word_edge_bounds);
    return characters;
}

WordCharacters WordCharacters::with(std::string_view more) const {
    static std::atomic<std::size_t> last_id = 0;
    WordCharacters all = *this;
    for (std::size_t at = 0; at < more.size();) {
        const auto [code, length] = decode_utf8(more.substr(at));
        if (length == 0) {
            throw Error(
                ErrorCode::invalid_argument,
                "the further word characters are not UTF-8, at their byte " + std::to_string(at));
        }
        if (code < ascii_.size()) all.ascii_[code] = true;
        all.added_codes_ += code;
        at += length;
    }
    std::ranges::sort(all.added_codes_);
    all.added_ += more;
    all.id_ = ++last_id;
    return all;
}

bool WordCharacters::has_past_ascii(char32_t code) const noexcept {
    return (std::ranges::upper_bound(bounds_, code) - bounds_.begin()) % 2 == 1 ||
           std::ranges::binary_search(added_codes_, code);
}

}  // namespace kmpdfa::detail
