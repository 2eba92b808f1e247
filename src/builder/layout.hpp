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

/// The most that is spent on rows that nobody asked for by size: by the automatic layout, and by
/// class patterns. The default limit is far higher only to let the largest sets have the failure
/// layout.
std::size_t room_for_rows(const Options& options) noexcept;

/// Whether the builder chooses the table. Only a header is ever packed, and from any table.
constexpr bool is_left_open(Layout layout) noexcept {
    return layout == Layout::automatic || layout == Layout::packed;
}

/// Throws Error for a value that is no Layout.
void check_layout(Layout layout);

/// Whether the options settle on a dense table whatever the classes are, which spares finding them.
bool is_dense_anyway(std::size_t state_count, const Options& options) noexcept;

/// The layout that the options ask for or imply. Throws Error if it cannot be had.
Layout choose_layout(const Shape& shape, const Options& options);

/// The same for class patterns, which have only rows and were held to the limit as they were built.
Layout choose_rows(const Shape& shape, const Options& options);

}  // namespace kmpdfa::detail
