// The C structs of options, checked and turned into the C++ ones. NULL gives the defaults.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include <kmpdfa/kmpdfa.h>
#include <kmpdfa/dot.hpp>
#include <kmpdfa/image.hpp>

namespace kmpdfa::c_api {

struct CompileOptions {
    Options options;  ///< All but the limit on the table.
    std::optional<std::size_t> max_table_bytes;
    kmpdfa_syntax syntax;
    std::uint32_t alignment;
};

CompileOptions converted(const kmpdfa_options* given);
LoadOptions converted(const kmpdfa_load_options* given);
DotOptions converted(const kmpdfa_dot_options* given);

}  // namespace kmpdfa::c_api
