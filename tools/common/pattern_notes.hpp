// Patterns that are valid, and yet may not be what was meant.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "patterns.hpp"

namespace kmpdfa::tools {

/// Two patterns, by index, that match the same texts.
struct Repeat {
    std::size_t first;
    std::size_t again;
};

/// The first repeat among the patterns that `counts` accepts.
std::optional<Repeat> first_repeat(const detail::PatternList& given, const Options& options,
                                   const std::function<bool(std::size_t)>& counts);

/// A note on what an editor or `echo` may have added to a file that is one pattern; or nothing.
std::string_view note_on_whole_file(std::string_view pattern);

/// Gives `patterns` its notes on texts that look like escapes, lists or regular expressions, or
/// have case that -i does not fold. After --escapes, a backslash or a newline is meant.
void add_notes_on_meaning(const detail::PatternList& given, bool were_escaped,
                          const std::function<std::string(std::size_t)>& name_of,
                          Patterns& patterns);

}  // namespace kmpdfa::tools
