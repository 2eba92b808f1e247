#include "parse/hex.hpp"

#include <algorithm>
#include <charconv>

#include "parse/printable.hpp"

namespace kmpdfa::tools {
namespace {

constexpr std::string_view separators = " \t\r\n,:-";
constexpr std::string_view hex_digits = "0123456789abcdefABCDEF";

bool has_prefix(std::string_view text) {
    return text.starts_with("0x") || text.starts_with("0X") || text.starts_with("\\x");
}

/// The length of the run of digits that opens `text`. The 0 of a following 0x is no part of it.
std::size_t digit_run(std::string_view text) {
    const std::size_t run = std::min(text.find_first_not_of(hex_digits), text.size());
    return run > 1 && has_prefix(text.substr(run - 1)) ? run - 1 : run;
}

}  // namespace

std::optional<char> leading_hex_byte(std::string_view text) noexcept {
    if (text.size() < 2) return std::nullopt;
    unsigned char byte = 0;
    const char* const end = text.data() + 2;
    if (std::from_chars(text.data(), end, byte, 16).ptr != end) return std::nullopt;
    return static_cast<char>(byte);
}

std::string parse_hex(std::string_view text) {
    std::string bytes;
    for (std::size_t at = 0; (at = text.find_first_not_of(separators, at)) != text.npos;) {
        const auto refuse = [&at](const std::string& cause) {
            throw ParseError("bad hex at column " + std::to_string(at + 1) + ": " + cause);
        };
        const std::size_t prefix = has_prefix(text.substr(at)) ? 2 : 0;
        const std::string_view rest = text.substr(at + prefix);
        const std::size_t run = digit_run(rest);
        if (run < rest.size() && separators.find(rest[run]) == text.npos &&
            !has_prefix(rest.substr(run))) {
            at += prefix + run;
            refuse(in_quotes(first_character(rest.substr(run))) + " is not a hex digit");
        }
        const std::string_view group = text.substr(at, prefix + run);
        if (run == 0) refuse(in_quotes(group) + " has no digits");
        if (run % 2 != 0)
            refuse(in_quotes(group) + " has an odd number of digits; a byte takes two");
        for (std::size_t i = 0; i < run; i += 2) {
            bytes += leading_hex_byte(rest.substr(i)).value_or('\0');
        }
        at += prefix + run;
    }
    return bytes;
}

}  // namespace kmpdfa::tools
