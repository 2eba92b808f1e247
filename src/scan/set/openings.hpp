// What a set's filter knows of its patterns: literal strings, one of which begins every match.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "build/table.hpp"

namespace kmpdfa::detail {

/// A longer opening would rule out little more, and leave more of each chunk's end to the table.
inline constexpr std::size_t max_opening = 32;

/// A literal opens with its own first bytes. A class pattern has an opening for each way to spell
/// its first bytes, and as many bytes as keep those ways few.
class Openings {
public:
    explicit Openings(const Table& table);

    Openings(const Openings&) = delete;
    Openings& operator=(const Openings&) = delete;

    /// Folded, if case is ignored.
    const std::vector<std::string_view>& all() const noexcept { return all_; }

    bool ignore_case() const noexcept { return ignore_case_; }

private:
    bool ignore_case_;
    std::vector<std::string> spelled_;
    std::vector<std::string_view> all_;
};

}  // namespace kmpdfa::detail
