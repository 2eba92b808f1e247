#include "builder/class_patterns/syntax.hpp"

#include <utility>

#include <kmpdfa/detail/utf8.hpp>
#include <kmpdfa/error.hpp>
#include <kmpdfa/pattern.hpp>

namespace kmpdfa::detail {

std::string hex_digits(char32_t value, std::size_t least) {
    std::string digits;
    for (; value != 0 || digits.size() < least; value /= 16) {
        digits.insert(digits.begin(), "0123456789ABCDEF"[value % 16]);
    }
    return digits;
}

std::string name_of_character(std::string_view text) {
    const auto [code, length] = decode_utf8(text);
    if (length == 0) return "byte 0x" + hex_digits(static_cast<unsigned char>(text.front()));
    if (code < ' ' || code > '~') return "U+" + hex_digits(code, 4);
    return {'\'', text.front(), '\''};
}

void refuse_syntax(std::string_view syntax, std::size_t at, const std::string& cause) {
    throw Error(ErrorCode::invalid_argument, "bad " + std::string(syntax) + " at column " +
                                                 std::to_string(at + 1) + ": " + cause);
}

std::vector<std::string> spell_out(const std::vector<std::vector<std::string>>& positions) {
    std::vector<std::string> strings(1);
    for (const std::vector<std::string>& position : positions) {
        if (strings.size() * position.size() > Pattern::max_strings) {
            throw Error(
                ErrorCode::invalid_argument,
                "a choice may allow " + std::to_string(Pattern::max_strings) + " strings at most");
        }
        std::vector<std::string> longer;
        for (const std::string& begun : strings) {
            for (const std::string& next : position) longer.push_back(begun + next);
        }
        strings = std::move(longer);
    }
    return strings;
}

}  // namespace kmpdfa::detail
