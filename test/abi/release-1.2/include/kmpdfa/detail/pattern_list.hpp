#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/bytes.hpp>
#include <kmpdfa/detail/visibility.hpp>
#include <kmpdfa/pattern.hpp>

namespace kmpdfa::detail {

/// A borrowed literal or Pattern, so that one braced list can hold both.
struct AnyPattern {
    AnyPattern() noexcept = default;
    AnyPattern(const void* data, std::size_t size) noexcept : literal(data, size) {}
    AnyPattern(const Pattern& given) noexcept : pattern(&given) {}

    template <class Text>
        requires std::convertible_to<const Text&, Bytes>
    AnyPattern(const Text& text) : literal(text) {}

    std::string_view example() const noexcept {
        return pattern != nullptr ? pattern->example() : literal.view();
    }

    Bytes literal;
    const Pattern* pattern = nullptr;
};

/// Patterns gathered end to end. Each is checked as it comes, so an endless range is refused too.
struct PatternList {
    std::string bytes;                  ///< Each literal, or Pattern::example().
    std::vector<std::uint32_t> starts;  ///< One more than there are patterns, once there is any.

    std::string choices{};                       ///< As in a Pattern, with offsets into `bytes`.
    std::vector<std::uint32_t> choice_starts{};  ///< Like `starts`, once there is any choice.

    /// Throws Error for an empty pattern, or past max_pattern_bytes.
    KMPDFA_API void add(AnyPattern pattern);

    std::size_t size() const noexcept { return starts.empty() ? 0 : starts.size() - 1; }

    std::string_view example(std::size_t index) const noexcept {
        return {bytes.data() + starts[index], starts[index + 1] - starts[index]};
    }

    std::string_view choices_of(std::size_t index) const noexcept {
        if (choices.empty()) return {};
        return {choices.data() + choice_starts[index],
                choice_starts[index + 1] - choice_starts[index]};
    }

    KMPDFA_API Pattern at(std::size_t index) const;

    /// Makes a Pattern of the bytes `example`, which stood at `offset` in a list or a longer
    /// pattern. `records` are the choices among those bytes, with their old offsets.
    static Pattern cut_out(std::string_view example, std::string_view records,
                           std::uint32_t offset);
};

/// Whether `pattern` is a literal, or is what Options::unicode_case makes of one. That option gives
/// choices only to the characters beyond ASCII.
KMPDFA_API bool is_text_in_any_case(const Pattern& pattern);

}  // namespace kmpdfa::detail
