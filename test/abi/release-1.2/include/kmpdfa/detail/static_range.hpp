// What goes into and comes out of static.hpp's searches, in forms that a constant expression takes.
#pragma once

#include <cstddef>
#include <iterator>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>

#include <kmpdfa/bytes.hpp>

namespace kmpdfa::detail {

/// Takes what Bytes takes, but keeps the element type, since a cast would not be constant.
template <ByteRange Range>
constexpr std::span<const ElementOf<Range>> span_of(const Range& range) noexcept {
    return {std::data(range), std::size(range)};
}

template <Character Char>
constexpr std::span<const Char> span_of(const Char* text) noexcept {
    return {text, std::char_traits<Char>::length(text)};
}

/// Text whose bytes outlive the expression that names it.
template <class Text>
concept LastingText = std::is_lvalue_reference_v<Text> || std::is_pointer_v<Text> ||
                      std::is_same_v<std::remove_cv_t<Text>, Bytes> ||
                      std::ranges::enable_borrowed_range<std::remove_cv_t<Text>>;

/// A lazy forward range, from a `Cursor` that has done(), value() and advance(). A cursor never
/// gives a value twice, and a default one is done.
template <class Cursor>
class CursorRange {
public:
    class Iterator {
    public:
        using iterator_concept = std::forward_iterator_tag;
        using iterator_category = std::input_iterator_tag;
        using value_type = decltype(std::declval<const Cursor&>().value());
        using difference_type = std::ptrdiff_t;
        using reference = value_type;

        constexpr Iterator() noexcept = default;
        constexpr explicit Iterator(const Cursor& cursor) noexcept : cursor_(cursor) {}

        constexpr value_type operator*() const noexcept { return cursor_.value(); }

        constexpr Iterator& operator++() noexcept {
            cursor_.advance();
            return *this;
        }

        constexpr Iterator operator++(int) noexcept {
            const Iterator before = *this;
            ++*this;
            return before;
        }

        friend constexpr bool operator==(const Iterator& a, const Iterator& b) noexcept {
            if (a.cursor_.done() || b.cursor_.done()) return a.cursor_.done() == b.cursor_.done();
            return *a == *b;
        }

    private:
        Cursor cursor_{};
    };

    constexpr explicit CursorRange(const Cursor& first) noexcept : first_(first) {}

    [[nodiscard]] constexpr Iterator begin() const noexcept { return Iterator(first_); }
    [[nodiscard]] constexpr Iterator end() const noexcept { return {}; }
    [[nodiscard]] constexpr bool empty() const noexcept { return first_.done(); }
    [[nodiscard]] constexpr auto front() const noexcept { return first_.value(); }

private:
    Cursor first_;
};

}  // namespace kmpdfa::detail
