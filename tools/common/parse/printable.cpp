#include "parse/printable.hpp"

#include <algorithm>

#include "parse/unicode.hpp"

namespace kmpdfa::tools {
namespace {

constexpr std::size_t max_quoted_bytes = 40;

bool is_control(char32_t code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0);
}

std::string escaped(char byte) {
    switch (byte) {
        case '\n': return "\\n";
        case '\r': return "\\r";
        case '\t': return "\\t";
        default: return "\\x" + to_hex({&byte, 1});
    }
}

}  // namespace

std::string printable(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const auto [code, length] = decode_utf8(bytes);
        const bool plain = length != 0 && !is_control(code);
        if (plain) {
            text += bytes.substr(0, length);
        } else {
            text += escaped(bytes[0]);
        }
        bytes.remove_prefix(plain ? length : 1);
    }
    return text;
}

std::string in_quotes(std::string_view bytes) {
    std::string text = "'";
    text += printable(bytes.substr(0, max_quoted_bytes));
    return text + (bytes.size() > max_quoted_bytes ? "...'" : "'");
}

std::string without_quotations(std::string message) {
    constexpr std::string_view hidden = "'...'";
    // Quoted text may itself hold quotes, so everything from the first opening quote to the last
    // quote is hidden.
    const std::size_t first = (' ' + message).find(" '");
    if (first != message.npos) message.replace(first, message.rfind('\'') + 1 - first, hidden);
    for (const std::string_view lead : {": U+", ": byte 0x"}) {
        const std::size_t at = message.find(lead);
        if (at == message.npos) continue;
        message.replace(at + 2, message.find(' ', at + lead.size()) - (at + 2), hidden);
    }
    return message;
}

std::string to_hex(std::string_view bytes) {
    constexpr std::string_view digits = "0123456789abcdef";
    std::string text;
    for (const char byte : bytes) {
        const std::size_t value = static_cast<unsigned char>(byte);
        text += {digits[value / 16], digits[value % 16]};
    }
    return text;
}

std::string_view first_character(std::string_view bytes) noexcept {
    return bytes.substr(0, std::max<std::size_t>(decode_utf8(bytes).length, 1));
}

}  // namespace kmpdfa::tools
