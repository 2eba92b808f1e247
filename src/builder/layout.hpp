#pragma once

#include <cstddef>

#include <kmpdfa/options.hpp>

namespace kmpdfa::detail {

/// All that the size of a table depends on.
struct Shape {
    std::size_t state_count;
    std::size_t class_count;
    std::size_t pattern_count;
};

/// The most bytes of dense or classes rows that the automatic layout, or class patterns, may take.
/// It is the caller's limit if one was given, and else 128 MiB. The default limit is far higher
/// only to let the largest sets have the failure layout.
std::size_t room_for_rows(const Options& options) noexcept;

/// Whether the builder chooses the layout. It does for `packed` too, since packing is done only
/// when a header is written, and works from any table.
constexpr bool is_left_open(Layout layout) noexcept {
    return layout == Layout::automatic || layout == Layout::packed;
}

/// Throws Error for a value that is no Layout.
void check_layout(Layout layout);

/// Whether the table will be dense, however many classes of bytes there are. If so, the classes
/// need not be worked out.
bool is_dense_anyway(std::size_t state_count, const Options& options) noexcept;

/// The layout that the options ask for or imply. Throws Error if it cannot be had.
Layout choose_layout(const Shape& shape, const Options& options);

/// The same for class patterns, which are either dense or in classes. Their size was already
/// checked as their states were built.
Layout choose_rows(const Shape& shape, const Options& options);

}  // namespace kmpdfa::detail
