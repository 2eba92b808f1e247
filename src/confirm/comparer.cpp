#include "confirm/comparer.hpp"

#include <algorithm>
#include <bit>

#include "builder/class_patterns/choices.hpp"

namespace kmpdfa::detail {

Comparison prepare_comparison(const Table& table, std::uint32_t pattern,
                              std::vector<MaskedLoad>& loads) {
    const std::string_view choices = table.choices_of(pattern);
    const std::uint32_t length = table.length(pattern);
    if (choices.empty()) return {table.pattern_starts[pattern], length & INT32_MAX, false};

    const std::size_t first = loads.size();
    const Bytes example(table.pattern(pattern));
    std::uint32_t offset = 0;
    const auto add_byte = [&](unsigned varying_bits) {
        const std::uint64_t mask = ~varying_bits & UINT8_MAX;
        if (mask != 0) {
            if (loads.size() == first || offset - loads.back().offset >= load_bytes) {
                loads.push_back({0, 0, offset, no_pattern});
            }
            MaskedLoad& last = loads.back();
            last.mask |= mask << 8 * (offset - last.offset);
            last.value |= (example.data()[offset] & mask) << 8 * (offset - last.offset);
        }
        ++offset;
    };

    bool is_exact = true;
    const auto on_literal = [&](std::string_view bytes) {
        for (const std::uint8_t byte : Bytes(bytes)) {
            add_byte(table.ignore_case && is_letter(byte) ? case_bit : 0);
        }
    };
    const auto on_choice = [&](Choice choice) {
        std::size_t bit_count = 0;
        for (std::size_t at = 0; at < choice.width(); ++at) {
            const std::uint8_t own = choice.varying_bits(at);
            const std::uint8_t all =
                table.ignore_case && choice.has_letter(at) ? own | case_bit : own;
            is_exact = is_exact && all == own;
            bit_count += static_cast<std::size_t>(std::popcount(own));
            add_byte(all);
        }
        is_exact =
            is_exact && bit_count < 32 && choice.string_count() == std::size_t{1} << bit_count;
    };
    for_each_part(example.view(), choices, on_literal, on_choice, table.pattern_starts[pattern]);
    loads.push_back({0, 0, 0, is_exact ? no_pattern : pattern});
    return {static_cast<std::uint32_t>(first), length & INT32_MAX, true};
}

ComparisonCheck::ComparisonCheck(const Table& table, std::span<const MaskedLoad> loads)
    : table_(table), least_length_(loads.size()) {
    constexpr std::uint32_t never = UINT32_MAX;
    std::uint32_t least = never;  // loads after the last that has no mask would run off the end
    for (std::size_t index = loads.size(); index-- > 0;) {
        const MaskedLoad& load = loads[index];
        if (load.mask != 0) {
            least = std::max(least, std::min(load.offset, never - 1) + 1);
        } else if (load.pattern == no_pattern) {
            least = 1;
        } else {
            least = load.pattern < table.pattern_count ? table.length(load.pattern) : never;
        }
        least_length_[index] = least;
    }
}

bool ComparisonCheck::passes(Comparison pattern) const noexcept {
    const std::uint32_t length = pattern.length;
    if (length < table_.shortest || length > table_.longest) return false;
    if (!pattern.is_masked) return pattern.first <= table_.all_pattern_bytes() - length;
    return pattern.first < least_length_.size() && least_length_[pattern.first] <= length;
}

Comparer::Comparer(const Table& table)
    : table_(table),
      ignore_case_(table.ignore_case),
      literals_({table.folded_bytes, table.all_pattern_bytes()}, padding_) {}

bool Comparer::choices_allow(const std::uint8_t* occurrence, std::uint32_t pattern) const noexcept {
    bool allowed = true;
    for_each_choice(table_.choices_of(pattern), [&](Choice choice) {
        const std::uint8_t* const bytes =
            occurrence + (choice.offset() - table_.pattern_starts[pattern]);
        allowed = allowed && choice.allows(reinterpret_cast<const char*>(bytes), ignore_case_);
    });
    return allowed;
}

}  // namespace kmpdfa::detail
