#include "scan/pattern/shifts.hpp"

namespace kmpdfa::detail {

Shifts::Shifts(std::string_view folded, bool ignore_case) {
    if (folded.size() > max_length) return;
    length_ = folded.size();
    words_.assign(byte_values + length_ + 1, first_bits(length_));
    for (std::size_t offset = 0; offset < length_; ++offset) {
        const auto byte = static_cast<std::uint8_t>(folded[offset]);
        words_[byte] &= ~(Bits{1} << offset);
        if (ignore_case && is_letter(byte)) words_[byte ^ case_bit] = words_[byte];
    }

    Bits* const failed = &words_[byte_values];
    failed[0] = ~Bits{0};
    for (std::size_t state = 0; state < length_; ++state) {
        failed[state + 1] = failed[state] << 1 | words_[static_cast<std::uint8_t>(folded[state])];
    }
    failed[length_] |= Bits{1} << (length_ - 1);  // that match has been reported
}

}  // namespace kmpdfa::detail
