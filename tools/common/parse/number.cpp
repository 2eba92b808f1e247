#include "parse/number.hpp"

#include <charconv>
#include <optional>

#include "parse/printable.hpp"

namespace kmpdfa::tools {
namespace {

std::optional<std::size_t> shift_of(std::string_view suffix) {
    if (suffix.empty()) return 0;
    const std::size_t index = std::string_view("KkMmGgTt").find(suffix[0]);
    if (index == suffix.npos || (suffix.size() > 1 && suffix.substr(1) != "iB")) return {};
    return 10 * (index / 2 + 1);
}

}  // namespace

std::uint64_t parse_number(std::string_view text) {
    const bool hex = text.starts_with("0x") || text.starts_with("0X");
    const char* const end = text.data() + text.size();
    std::uint64_t value = 0;
    const auto [rest, error] =
        std::from_chars(text.data() + (hex ? 2 : 0), end, value, hex ? 16 : 10);
    const std::optional<std::size_t> shift = shift_of({rest, end});
    if (error == std::errc::invalid_argument || !shift) {
        throw ParseError(in_quotes(text) + " is not a number such as 4096, 0x1000 or 4K");
    }
    if (error != std::errc{} || value > unbounded >> *shift) {
        throw ParseError(in_quotes(text) + " is too large");
    }
    return value << *shift;
}

Range parse_range(std::string_view text) {
    const std::size_t colon = text.find(':');
    if (colon == text.npos) {
        throw ParseError(in_quotes(text) + " is not a range such as 10:20, 10: or :20");
    }
    Range range;
    if (colon != 0) range.begin = parse_number(text.substr(0, colon));
    if (colon + 1 != text.size()) range.end = parse_number(text.substr(colon + 1));
    if (range.end < range.begin) throw ParseError(in_quotes(text) + " ends before it begins");
    return range;
}

}  // namespace kmpdfa::tools
