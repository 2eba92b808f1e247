#include "scan/set/nibbles.hpp"

#include <algorithm>
#include <string_view>
#include <vector>

namespace kmpdfa::detail {

Nibbles::Nibbles(const Table& table) : width(std::min<std::size_t>(table.shortest, max_width)) {
    // Sorted heads put alike ones in one bucket, where they allow few mixtures.
    std::vector<std::string_view> heads(table.pattern_count);
    for (std::size_t pattern = 0; pattern < heads.size(); ++pattern) {
        heads[pattern] = {table.folded_bytes + table.pattern_starts[pattern], width};
    }
    std::sort(heads.begin(), heads.end());
    heads.erase(std::unique(heads.begin(), heads.end()), heads.end());

    for (std::size_t rank = 0; rank < heads.size(); ++rank) {
        const auto bucket = static_cast<std::uint8_t>(1U << (rank * 8 / heads.size()));
        for (std::size_t i = 0; i < width; ++i) {
            const auto byte = static_cast<std::uint8_t>(heads[rank][i]);
            low[i][byte % 16] |= bucket;
            high[i][byte / 16] |= bucket;
            if (table.ignore_case && is_letter(byte)) high[i][(byte ^ case_bit) / 16] |= bucket;
        }
    }
}

}  // namespace kmpdfa::detail
