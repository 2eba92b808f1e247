#include "build/layout.hpp"

#include <string>

#include <kmpdfa/detail/construct.hpp>
#include <kmpdfa/error.hpp>

namespace kmpdfa::detail {
namespace {

// Past this a dense table no longer fits a core's caches, and the class map's extra load is
// cheaper.
constexpr std::size_t max_automatic_dense_bytes = std::size_t{4} << 20;

std::uint64_t bytes_of(Layout layout, const Shape& shape) {
    return table_bytes_for(layout, shape.state_count, shape.class_count);
}

Layout smallest_layout(const Shape& shape) {
    if (!shape.is_set) return Layout::failure;
    const bool dense_is_smaller = bytes_of(Layout::dense, shape) < bytes_of(Layout::classes, shape);
    return dense_is_smaller ? Layout::dense : Layout::classes;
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

bool is_dense_anyway(std::size_t state_count, const Options& options) noexcept {
    const std::uint64_t bytes = table_bytes_for(Layout::dense, state_count, byte_values);
    if (bytes > options.max_table_bytes) return false;
    return options.layout == Layout::dense ||
           (options.layout == Layout::automatic && bytes <= max_automatic_dense_bytes);
}

Layout choose_layout(const Shape& shape, const Options& options) {
    if (is_dense_anyway(shape.state_count, options)) return Layout::dense;
    if (options.layout > Layout::failure) {
        throw Error(ErrorCode::invalid_argument, "the layout is none of Layout's values");
    }
    if (options.layout == Layout::failure && shape.is_set) {
        throw Error(ErrorCode::unsupported_layout,
                    "the failure layout holds one pattern only; use dense or classes for a set");
    }

    const auto fits = [&](Layout layout) {
        return bytes_of(layout, shape) <= options.max_table_bytes;
    };
    Layout layout = options.layout;
    if (layout == Layout::automatic) {
        layout = fits(Layout::classes) ? Layout::classes : smallest_layout(shape);
    }
    if (!fits(layout)) refuse(layout, shape, options.max_table_bytes);
    return layout;
}

}  // namespace kmpdfa::detail
