#include "scan/set/openings.hpp"

#include <algorithm>

#include "build/allowed_bytes.hpp"

namespace kmpdfa::detail {
namespace {

// Enough for one wildcard or eight letters of two cases, while the filter's tables stay in cache.
constexpr std::size_t max_spellings_each = 256;
constexpr std::size_t max_spellings = std::size_t{1} << 17;

std::string listed(const ByteSet& allowed, bool ignore_case) {
    std::string bytes;
    for (std::size_t value = 0; value < byte_values; ++value) {
        const auto byte = static_cast<std::uint8_t>(value);
        if (allowed[byte] && !(ignore_case && fold(byte) != byte)) bytes += static_cast<char>(byte);
    }
    return bytes;
}

/// Adds at most `most` strings, or returns false if even the first byte allows more.
bool spell(const std::vector<ByteSet>& allowed, bool ignore_case, std::size_t most,
           std::vector<std::string>& spelled) {
    std::vector<std::string> choices;
    std::size_t count = 1;
    while (choices.size() < std::min(allowed.size(), max_opening)) {
        std::string bytes = listed(allowed[choices.size()], ignore_case);
        if (count * bytes.size() > most) break;
        count *= bytes.size();
        choices.push_back(std::move(bytes));
    }
    if (choices.empty()) return false;
    for (std::size_t number = 0; number < count; ++number) {
        std::string& opening = spelled.emplace_back();
        std::size_t rest = number;
        for (const std::string& bytes : choices) {
            opening += bytes[rest % bytes.size()];
            rest /= bytes.size();
        }
    }
    return true;
}

std::vector<std::string> spell_all(const Table& table) {
    const std::size_t most =
        std::clamp<std::size_t>(max_spellings / table.pattern_count, 1, max_spellings_each);
    std::vector<std::string> spelled;
    ByteSet lone_bytes;
    for (std::size_t pattern = 0; pattern < table.pattern_count; ++pattern) {
        const std::vector<ByteSet> allowed = allowed_bytes(table, pattern);
        if (!spell(allowed, table.ignore_case, most, spelled)) lone_bytes |= allowed[0];
    }
    for (const char byte : listed(lone_bytes, table.ignore_case)) spelled.emplace_back(1, byte);
    return spelled;
}

}  // namespace

Openings::Openings(const Table& table) : ignore_case_(table.ignore_case) {
    if (table.has_classes()) {
        spelled_ = spell_all(table);
        all_.assign(spelled_.begin(), spelled_.end());
        return;
    }
    all_.reserve(table.pattern_count);
    for (std::size_t pattern = 0; pattern < table.pattern_count; ++pattern) {
        all_.emplace_back(table.folded_bytes + table.pattern_starts[pattern],
                          std::min<std::size_t>(table.length(pattern), max_opening));
    }
}

}  // namespace kmpdfa::detail
