#pragma once

#include <string_view>

#include <kmpdfa/detail/visibility.hpp>

namespace kmpdfa {

/// The release of the library that is linked, as MAJOR.MINOR.PATCH.
[[nodiscard]] KMPDFA_API std::string_view version() noexcept;

}  // namespace kmpdfa
