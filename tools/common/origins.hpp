// Which line of which list gave each pattern, so that a message can name it without quoting it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace kmpdfa::tools {

/// The patterns from index `first` on came from these lines of the file `name`.
struct ListOrigin {
    std::string name;
    std::size_t first;
    std::vector<std::uint32_t> lines{};

    [[nodiscard]] bool has(std::size_t index) const noexcept {
        return index - first < lines.size();
    }

    /// "line N", for a pattern that it has.
    [[nodiscard]] std::string line_of(std::size_t index) const {
        return "line " + std::to_string(lines[index - first]);
    }

    /// "line N of FILE".
    [[nodiscard]] std::string place_of(std::size_t index) const {
        return line_of(index) + " of " + name;
    }
};

/// The list that gave the pattern at `index`, or null if none did.
inline const ListOrigin* list_of(const std::vector<ListOrigin>& lists, std::size_t index) noexcept {
    for (const ListOrigin& list : lists) {
        if (list.has(index)) return &list;
    }
    return nullptr;
}

}  // namespace kmpdfa::tools
