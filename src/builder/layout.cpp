#include "builder/layout.hpp"

#include <algorithm>
#include <string>

#include <kmpdfa/detail/construct.hpp>
#include <kmpdfa/error.hpp>

#include "builder/linked_trie.hpp"

namespace kmpdfa::detail {
namespace {

// Past this a dense table no longer fits a core's caches, and the class map's extra load is
// cheaper. It decides the layout of saved images, so it cannot change.
constexpr std::size_t max_automatic_dense_bytes = std::size_t{4} << 20;

// Past this, the benchmark's `sets` are searched as fast in the failure layout, in a fraction of
// the memory. But its steps vary in time, and Strategy::walk promises steady ones.
constexpr std::size_t max_automatic_set_bytes = std::size_t{6} << 20;

// This is the default limit of release 1.0. It decides the layout of saved images, so it stays.
constexpr std::size_t default_room_for_rows = std::size_t{128} << 20;

std::uint64_t bytes_of(Layout layout, const Shape& shape) {
    if (layout == Layout::failure && shape.pattern_count > 1) {
        return LinkedTrie::bytes_for(shape.state_count, shape.pattern_count);
    }
    return table_bytes_for(layout, shape.state_count, shape.class_count);
}

Layout smallest_of(std::initializer_list<Layout> layouts, const Shape& shape) {
    return std::ranges::min(layouts, {}, [&](Layout layout) { return bytes_of(layout, shape); });
}

Layout smallest_layout(const Shape& shape) {
    return smallest_of({Layout::failure, Layout::classes, Layout::dense}, shape);
}

Layout automatic_layout(const Shape& shape, const Options& options) {
    std::size_t room = room_for_rows(options);
    if (shape.pattern_count > 1 && options.strategy != Strategy::walk) {
        room = std::min(room, max_automatic_set_bytes);
    }
    return bytes_of(Layout::classes, shape) <= room ? Layout::classes : smallest_layout(shape);
}

[[noreturn]] void refuse(Layout layout, const Shape& shape, std::size_t limit) {
    std::string message = "the " + std::string(to_string(layout)) + " table needs " +
                          std::to_string(bytes_of(layout, shape)) + " bytes, over the limit of " +
                          std::to_string(limit) + "; raise max_table_bytes";
    if (const Layout smallest = smallest_layout(shape); bytes_of(smallest, shape) <= limit) {
        message += ", or use the " + std::string(to_string(smallest)) + " layout (" +
                   std::to_string(bytes_of(smallest, shape)) + " bytes)";
    }
    throw Error(ErrorCode::table_too_large, message);
}

}  // namespace

std::size_t room_for_rows(const Options& options) noexcept {
    const bool is_default = options.max_table_bytes == default_max_table_bytes;
    return is_default ? default_room_for_rows : options.max_table_bytes;
}

void check_layout(Layout layout) {
    if (layout > Layout::packed) {
        throw Error(ErrorCode::invalid_argument, "the layout is none of Layout's values");
    }
}

bool is_dense_anyway(std::size_t state_count, const Options& options) noexcept {
    const std::uint64_t bytes = table_bytes_for(Layout::dense, state_count, byte_values);
    if (bytes > options.max_table_bytes) return false;
    return options.layout == Layout::dense ||
           (is_left_open(options.layout) && bytes <= max_automatic_dense_bytes);
}

Layout choose_layout(const Shape& shape, const Options& options) {
    if (is_dense_anyway(shape.state_count, options)) return Layout::dense;
    check_layout(options.layout);
    const Layout layout =
        is_left_open(options.layout) ? automatic_layout(shape, options) : options.layout;
    if (bytes_of(layout, shape) > options.max_table_bytes) {
        refuse(layout, shape, options.max_table_bytes);
    }
    return layout;
}

Layout choose_rows(const Shape& shape, const Options& options) {
    if (!is_left_open(options.layout)) return options.layout;
    if (is_dense_anyway(shape.state_count, options)) return Layout::dense;
    return smallest_of({Layout::dense, Layout::classes}, shape);
}

}  // namespace kmpdfa::detail
