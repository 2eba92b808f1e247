// Graphviz's `dot`, run as a program of its own and never through a shell.
#pragma once

#include <string>
#include <string_view>

namespace kmpdfa::tools {

/// Whether some build of Graphviz paints pictures in `format`, which is in lower case and is also
/// their files' suffix.
bool is_picture_format(std::string_view format) noexcept;

struct Rendering {
    std::string picture;
    std::string warnings;  ///< What `dot` wrote to its standard error.
};

/// Runs the first `dot` on PATH. `format` is one of its -T formats. Throws if `dot` is missing,
/// lacks the format, fails or draws nothing.
Rendering render(std::string_view graph, const std::string& format);

}  // namespace kmpdfa::tools
