// The lines of an input, as --lines passes them from the search to the output.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace kmpdfa::tools {

/// The longest line that is searched, without its LF. A line is held whole until it ends.
inline constexpr std::size_t max_line_bytes = 256 << 20;

struct Line {
    std::string_view text;  ///< With its LF, which only the input's last line may lack.
    std::uint64_t offset = 0;
    std::uint64_t number = 0;  ///< From 1. It is right only with Query::numbers_lines.
};

/// Copies of the lines that a thread has found ahead of the output.
class KeptLines {
public:
    /// Returns false, and keeps nothing more, if bytes() would then pass `limit`.
    bool add(const Line& line, std::size_t limit) {
        if (bytes() + sizeof(Entry) + line.text.size() > limit) return false;
        entries_.push_back({line.text.size(), line.offset, line.number});
        texts_ += line.text;
        return true;
    }

    [[nodiscard]] std::size_t bytes() const noexcept {
        return texts_.size() + entries_.size() * sizeof(Entry);
    }

    template <class OnLine>
    void for_each(OnLine on_line) const {
        std::string_view rest = texts_;
        for (const auto& [size, offset, number] : entries_) {
            on_line(Line{rest.substr(0, size), offset, number});
            rest.remove_prefix(size);
        }
    }

private:
    struct Entry {
        std::size_t size;
        std::uint64_t offset;
        std::uint64_t number;
    };

    std::vector<Entry> entries_;
    std::string texts_;
};

}  // namespace kmpdfa::tools
