#include "file.hpp"

#include <algorithm>

namespace kmpdfa::tools {

bool File::read_up_to(std::size_t limit, std::string& bytes) const {
    char block[64 * 1024];
    while (bytes.size() < limit) {
        const std::size_t count = read({block, std::min(sizeof block, limit - bytes.size())});
        if (count == 0) return false;
        bytes.append(block, count);
    }
    return true;
}

std::optional<std::string> File::read_all(std::size_t limit) const {
    const auto size = info().size;
    if (size > limit) return std::nullopt;
    std::string bytes;
    if (size == 0 && !read_up_to(std::min<std::size_t>(limit, 1 << 20), bytes)) return bytes;
    // Growing by doubling would take three times the limit before an endless file is refused.
    bytes.reserve(size == 0 ? limit + 1 : static_cast<std::size_t>(size));
    if (read_up_to(limit + 1, bytes)) return std::nullopt;
    return bytes;
}

}  // namespace kmpdfa::tools
