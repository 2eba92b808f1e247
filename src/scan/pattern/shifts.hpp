// The walk of a short pattern, eight bytes a step (shift-or). A word has a bit for each recent
// start, set once that start has failed; the oldest start that is still alive gives the state. A
// lookup by the byte alone tells which starts it fails. So, unlike in a table's walk, no load waits
// for another. Only a match takes a branch.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "scan/batch.hpp"
#include "scan/bits.hpp"

namespace kmpdfa::detail {

class Shifts {
public:
    static constexpr std::size_t step_bytes = 8;

    /// The word must hold a pattern, and the matches that end within one step.
    static constexpr std::size_t max_length = block_bytes - step_bytes + 1;

    Shifts() = default;

    /// Stays empty for a pattern that is too long.
    Shifts(std::string_view folded, bool ignore_case);

    bool empty() const noexcept { return length_ == 0; }

    /// Does what the plain walk does, up to the offset `end`.
    [[gnu::always_inline]] void walk(Scan& scan, std::size_t end, Batch& batch) const noexcept {
        const Bits* const fails = words_.data();
        const std::uint8_t* const text = scan.text;
        const Bits complete = ~Bits{0} << (length_ - 1);
        Bits failed = words_[byte_values + scan.state];
        for (std::size_t at = scan.at; at < end;) {
            if (end - at >= step_bytes) [[likely]] {
                Bits step = 0;
#pragma GCC unroll 8
                for (std::size_t i = 0; i < step_bytes; ++i) step = 2 * step | fails[text[at++]];
                failed = failed << step_bytes | step;
            } else {
                failed = failed << 1 | fails[text[at++]];
            }
            while ((~failed & complete) != 0) [[unlikely]] {
                const std::size_t oldest = last_bit(~failed);
                const std::size_t since = oldest + 1 - length_;
                batch.push(at - since, static_cast<State>(length_));
                const bool restarts = scan.overlap == Overlap::no;
                if (batch.full() || at - since == end) {
                    scan.at = at - since;
                    scan.state = restarts ? 0 : static_cast<State>(length_);
                    return;
                }
                failed |= ~Bits{0} << (restarts ? since : oldest);
            }
        }
        scan.at = end;
        scan.state = static_cast<State>(last_bit(~failed << 1 | 1));  // bit_width would branch
    }

private:
    /// By byte, the offsets in the pattern that it fails; then, by state, the starts that have
    /// failed.
    std::vector<Bits> words_;
    std::size_t length_ = 0;
};

}  // namespace kmpdfa::detail
