// Which characters belong to words. Whole words and word edges each have their own answer.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace kmpdfa::detail {

class WordCharacters {
public:
    static const WordCharacters& of_whole_words() noexcept;
    static const WordCharacters& of_word_edges() noexcept;

    /// A set with these characters and those of `more`. Throws Error if `more` is not UTF-8.
    WordCharacters with(std::string_view more) const;

    /// False for any value that is no code point.
    bool has(char32_t code) const noexcept {
        return code < ascii_.size() ? ascii_[code] : has_past_ascii(code);
    }

    /// The characters that with() added, in UTF-8.
    std::string_view added() const noexcept { return added_; }

    /// A number that no set with other characters has. It is 0 where none were added.
    std::uint64_t id() const noexcept { return id_; }

private:
    explicit WordCharacters(std::span<const char32_t> bounds) noexcept;

    bool has_past_ascii(char32_t code) const noexcept;

    std::array<bool, 0x80> ascii_{};
    std::span<const char32_t> bounds_;  ///< Sorted ranges [first, past), as pairs of code points.
    std::u32string added_codes_;        ///< Sorted.
    std::string added_;
    std::uint64_t id_ = 0;
};

}  // namespace kmpdfa::detail
