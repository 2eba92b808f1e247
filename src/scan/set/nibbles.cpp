#include "scan/set/nibbles.hpp"

#include <algorithm>

#include <kmpdfa/detail/step.hpp>

namespace kmpdfa::detail {

Nibbles::Nibbles(std::vector<std::string_view> heads, bool ignore_case) : width(heads[0].size()) {
    // Sorted heads put alike ones in one bucket, where they allow few mixtures.
    std::sort(heads.begin(), heads.end());
    heads.erase(std::unique(heads.begin(), heads.end()), heads.end());

    for (std::size_t rank = 0; rank < heads.size(); ++rank) {
        const auto bucket = static_cast<std::uint8_t>(1U << (rank * bucket_count / heads.size()));
        for (std::size_t i = 0; i < width; ++i) {
            const auto byte = static_cast<std::uint8_t>(heads[rank][i]);
            low[i][byte % 16] |= bucket;
            high[i][byte / 16] |= bucket;
            if (ignore_case && is_letter(byte)) high[i][(byte ^ case_bit) / 16] |= bucket;
        }
    }
}

}  // namespace kmpdfa::detail
