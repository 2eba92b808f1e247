// From the text of a pattern to its bytes and choices.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/pattern.hpp>

#include "parse/parse_error.hpp"

namespace kmpdfa::tools {

enum class Syntax { literal, escapes, hex, iupac };

/// Whether patterns are written in codes, among which neither a space nor `#` stands for itself.
constexpr bool has_codes(Syntax syntax) noexcept {
    return syntax == Syntax::hex || syntax == Syntax::iupac;
}

/// How the patterns are written, and how they are to be sought. Its functions throw ParseError.
struct Spelling {
    Syntax syntax = Syntax::literal;
    std::string wildcard{};             ///< The bytes of the character that stands for any byte.
    std::vector<Encoding> encodings{};  ///< Empty without --encoding.

    /// Takes the wildcard from `text`, which spells one character in this syntax.
    void set_wildcard(std::string_view text);

    [[nodiscard]] Pattern pattern_of(std::string_view text) const;

    /// The bytes of a text that is no pattern, such as a replacement, in the first encoding.
    [[nodiscard]] std::string bytes_of(std::string_view text) const;
};

}  // namespace kmpdfa::tools
