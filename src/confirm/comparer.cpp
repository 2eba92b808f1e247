#include "confirm/comparer.hpp"

#include <bit>

#include "builder/classes/choices.hpp"

namespace kmpdfa::detail {

Comparer::Comparer(const Table& table)
    : table_(table),
      ignore_case_(table.ignore_case),
      literals_({table.folded_bytes, table.pattern_starts[table.pattern_count]}, padding_) {}

Comparison Comparer::add(std::uint32_t pattern) {
    const std::string_view choices = table_.patterns->choices_of(pattern);
    const std::uint32_t length = table_.length(pattern);
    if (choices.empty()) return {table_.pattern_starts[pattern], length & INT32_MAX, false};

    const std::size_t first = loads_.size();
    const Bytes example(table_.pattern(pattern));
    std::uint32_t offset = 0;
    const auto add_byte = [&](unsigned varying_bits) {
        const std::uint64_t mask = ~varying_bits & UINT8_MAX;
        if (mask != 0) {
            if (loads_.size() == first || offset - loads_.back().offset >= load_bytes) {
                loads_.push_back({0, 0, offset});
            }
            MaskedLoad& last = loads_.back();
            last.mask |= mask << 8 * (offset - last.offset);
            last.value |= (example.data()[offset] & mask) << 8 * (offset - last.offset);
        }
        ++offset;
    };

    bool is_exact = true;
    const auto on_literal = [&](std::string_view bytes) {
        for (const std::uint8_t byte : Bytes(bytes)) {
            add_byte(ignore_case_ && is_letter(byte) ? case_bit : 0);
        }
    };
    const auto on_choice = [&](Choice choice) {
        std::size_t bit_count = 0;
        for (std::size_t at = 0; at < choice.width(); ++at) {
            const std::uint8_t own = choice.varying_bits(at);
            const std::uint8_t all = ignore_case_ && choice.has_letter(at) ? own | case_bit : own;
            is_exact = is_exact && all == own;
            bit_count += static_cast<std::size_t>(std::popcount(own));
            add_byte(all);
        }
        is_exact =
            is_exact && bit_count < 32 && choice.string_count() == std::size_t{1} << bit_count;
    };
    for_each_part(example.view(), choices, on_literal, on_choice, table_.pattern_starts[pattern]);
    loads_.push_back({0, 0, is_exact ? no_pattern : pattern});
    return {static_cast<std::uint32_t>(first), length & INT32_MAX, true};
}

bool Comparer::choices_allow(const std::uint8_t* occurrence, std::uint32_t pattern) const noexcept {
    bool allowed = true;
    for_each_choice(table_.patterns->choices_of(pattern), [&](Choice choice) {
        const std::uint8_t* const bytes =
            occurrence + (choice.offset() - table_.pattern_starts[pattern]);
        allowed = allowed && choice.allows(reinterpret_cast<const char*>(bytes), ignore_case_);
    });
    return allowed;
}

}  // namespace kmpdfa::detail
