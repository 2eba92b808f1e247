#include "build/pattern_list.hpp"

#include <kmpdfa/detail/step.hpp>
#include <kmpdfa/error.hpp>
#include <kmpdfa/options.hpp>

namespace kmpdfa::detail {

void check_pattern(Bytes pattern) {
    if (pattern.empty()) throw Error(ErrorCode::empty_pattern, "the pattern is empty");
    if (pattern.size() > max_pattern_bytes) {
        throw Error(ErrorCode::pattern_too_long,
                    "the pattern has " + std::to_string(pattern.size()) +
                        " bytes, over the limit of " + std::to_string(max_pattern_bytes) +
                        " (64 MiB); search for a part of it and compare the rest");
    }
}

std::string folded(std::string_view bytes) {
    std::string result(bytes);
    for (char& byte : result) byte = static_cast<char>(fold(static_cast<std::uint8_t>(byte)));
    return result;
}

void PatternList::add(Bytes pattern) {
    if (starts.empty()) starts.push_back(0);
    if (pattern.empty()) {
        throw Error(ErrorCode::empty_pattern,
                    "the pattern at index " + std::to_string(starts.size() - 1) + " is empty");
    }
    if (pattern.size() > max_pattern_bytes - bytes.size()) {
        throw Error(ErrorCode::pattern_too_long,
                    "the patterns have at least " + std::to_string(bytes.size() + pattern.size()) +
                        " bytes in all, over the limit of " + std::to_string(max_pattern_bytes) +
                        " (64 MiB); use fewer or shorter patterns");
    }
    bytes.append(pattern.view());
    starts.push_back(static_cast<std::uint32_t>(bytes.size()));
}

}  // namespace kmpdfa::detail
