#pragma once

#include <kmpdfa/detail/construct.hpp>
#include <kmpdfa/detail/pattern_list.hpp>

namespace kmpdfa::detail {

/// A column for each class of bytes that no pattern tells apart.
Columns columns_of(const PatternList& patterns, bool ignore_case);

}  // namespace kmpdfa::detail
