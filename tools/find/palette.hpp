// The colours of --color, which are grep's.
#pragma once

#include <string>
#include <string_view>

namespace kmpdfa::tools {

enum class When { never, always, automatic };

/// The escapes that go round a text. Both are empty for no colour.
struct Ink {
    std::string before;
    std::string after;

    [[nodiscard]] std::string operator()(std::string_view text) const {
        return before + std::string(text) + after;
    }
};

struct Palette {
    Ink file;
    Ink line_number;
    Ink offset;
    Ink separator;
    Ink match;

    /// For standard output. It heeds GREP_COLORS, and When::automatic heeds NO_COLOR too.
    static Palette choose(When when);
};

}  // namespace kmpdfa::tools
