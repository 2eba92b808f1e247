#include "parse/spelling.hpp"

#include <algorithm>
#include <utility>

#include "parse/escapes.hpp"
#include "parse/printable.hpp"
#include "parse/unicode.hpp"

namespace kmpdfa::tools {
namespace {

Pattern parse_pattern(std::string_view text, Syntax syntax) {
    switch (syntax) {
        case Syntax::escapes: return parse_escapes(text);
        case Syntax::hex: return Pattern::hex(text);
        case Syntax::iupac: return Pattern::iupac(text);
        default: return text;
    }
}

std::string parse_literal(std::string_view text, Syntax syntax) {
    // Codes stand for sequences, and a sequence is written as it is.
    if (syntax == Syntax::iupac) return std::string(text);
    const Pattern pattern = as_parser([=] { return parse_pattern(text, syntax); });
    if (!pattern.is_literal()) throw ParseError("only a pattern can have wildcards or choices");
    return std::string(pattern.example());
}

/// The stretches of `text` between its wildcards, each read in `syntax`, with any byte between.
Pattern split_at(std::string_view wildcard, std::string_view text, Syntax syntax) {
    Pattern pattern;
    for (std::size_t at = text.find(wildcard); at != text.npos; at = text.find(wildcard)) {
        pattern.add(parse_pattern(text.substr(0, at), syntax)).add_any();
        text.remove_prefix(at + wildcard.size());
    }
    pattern.add(parse_pattern(text, syntax));
    return pattern;
}

/// Within a choice, the wildcard's byte stands for itself.
Pattern with_wildcards(Pattern given, const std::string& wildcard) {
    if (wildcard.empty() || given.example().find(wildcard) == std::string_view::npos) return given;
    if (given.is_literal()) return split_at(wildcard, given.example(), Syntax::literal);
    Pattern pattern;
    for (std::vector<std::string>& strings : given.positions()) {
        if (strings.size() == 1 && strings.front() == wildcard) {
            pattern.add_any();
        } else {
            pattern.add_one_of(std::move(strings));
        }
    }
    return pattern;
}

}  // namespace

void Spelling::set_wildcard(std::string_view text) {
    wildcard = parse_literal(text, syntax);
    const std::size_t length = has_codes(syntax) ? 1 : first_character(wildcard).size();
    if (wildcard.empty() || wildcard.size() != length) {
        throw ParseError(in_quotes(text) + " is not one " +
                         (has_codes(syntax) ? "byte" : "character") +
                         ", spelled as the patterns are");
    }
}

Pattern Spelling::pattern_of(std::string_view text) const {
    return as_parser([&] {
        if (syntax != Syntax::iupac || wildcard.empty()) {
            return with_wildcards(parse_pattern(text, syntax), wildcard);
        }
        // The wildcard need not be a code. The whole is read first, for the column of an error.
        std::string codes(text);
        std::ranges::replace(codes, wildcard.front(), 'N');
        parse_pattern(codes, syntax);
        return split_at(wildcard, text, syntax);
    });
}

std::string Spelling::bytes_of(std::string_view text) const {
    const std::string bytes = parse_literal(text, syntax);
    const Encoding first = encodings.empty() ? Encoding::utf8 : encodings.front();
    return first == Encoding::utf8 ? bytes : utf8_to_utf16(bytes, first);
}

}  // namespace kmpdfa::tools
