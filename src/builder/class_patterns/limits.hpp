// A few class patterns can ask for more states than any memory holds, and nothing but building
// tells how many. So the builder counts as it goes, and stops at the first limit that it passes.
#pragma once

#include <cstddef>
#include <cstdint>

#include <kmpdfa/detail/pattern_list.hpp>
#include <kmpdfa/options.hpp>

namespace kmpdfa::detail {

class BuildLimits {
public:
    /// Throws Error for a layout that cannot hold class patterns.
    BuildLimits(const PatternList& patterns, std::size_t column_count, const Options& options);

    /// These throw Error past a limit.
    void count_state() {
        if (++state_count_ > max_states_) refuse_table();
        steps_left_ += steps_per_state_;
    }
    /// At least `count` more states are certain to come.
    void expect_states(std::size_t count) const {
        if (count > max_states_ - state_count_) refuse_table();
    }
    void count_steps(std::size_t steps) {
        if (steps > steps_left_) refuse_steps();
        steps_left_ -= steps;
    }
    void count_kept(std::size_t entries) { count_steps(entries * steps_per_kept); }

private:
    // Each item that is kept beside the table counts as this many steps, so the limit on steps
    // bounds memory as well as time.
    static constexpr std::size_t steps_per_kept = 8;

    [[noreturn]] void refuse_table() const;
    [[noreturn]] void refuse_steps() const;

    const PatternList& patterns_;
    std::size_t max_table_bytes_;
    std::uint32_t max_states_;
    bool is_limited_by_states_ = false;  ///< Whether the default count comes before the bytes.
    std::uint32_t state_count_ = 0;
    std::uint64_t steps_per_state_;
    std::uint64_t steps_left_;
};

}  // namespace kmpdfa::detail
