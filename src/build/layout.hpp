#pragma once

#include <cstddef>

#include <kmpdfa/options.hpp>

namespace kmpdfa::detail {

/// All that the size of a table depends on.
struct Shape {
    std::size_t state_count;
    std::size_t class_count;
    std::size_t pattern_count;
    std::size_t pattern_bytes;
};

/// Whether the options settle on a dense table whatever the classes are, which spares finding them.
bool is_dense_anyway(std::size_t state_count, const Options& options) noexcept;

/// The layout that the options ask for or imply. Throws Error if it cannot be had.
Layout choose_layout(const Shape& shape, const Options& options);

/// The layout that the table is saved in, when it was compiled in `layout`; see for_export.
Layout choose_exported_layout(Layout layout, const Shape& shape, const Options& options) noexcept;

}  // namespace kmpdfa::detail
