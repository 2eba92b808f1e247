// Graphviz's `dot`, run as a program of its own and never through a shell.
#pragma once

#include <string>
#include <string_view>

namespace kmpdfa::tools {

struct Rendering {
    std::string picture;
    std::string warnings;  ///< What `dot` wrote to its standard error.
};

/// Runs the first `dot` on PATH. `format` is one of its -T formats. Throws if `dot` is missing,
/// fails or draws nothing.
Rendering render(std::string_view graph, std::string_view format);

}  // namespace kmpdfa::tools
