#include "builder/class_patterns/columns.hpp"

#include <array>
#include <unordered_set>
#include <utility>

#include "builder/allowed_bytes.hpp"
#include "builder/class_patterns/choices.hpp"

namespace kmpdfa::detail {
namespace {

/// The sets of bytes that some step of some pattern accepts.
std::unordered_set<ByteSet> steps_of(const PatternList& patterns, bool ignore_case) {
    std::unordered_set<ByteSet> steps;
    ByteSet alone;
    const auto add_each_alone = [&alone](std::string_view bytes) {
        for (const std::uint8_t byte : Bytes(bytes)) alone[byte] = true;
    };
    for_each_part(patterns.bytes, patterns.choices, add_each_alone, [&](Choice choice) {
        if (choice.is_wildcard()) return;  // it tells no bytes apart
        ByteSet last_bytes;
        for (std::size_t index = 0; index < choice.run_count(); ++index) {
            const Run run = choice.run(index);
            add_each_alone(run.stem);
            last_bytes |= bytes_between(run.low, run.high, ignore_case);
            if (index + 1 == choice.run_count() || choice.run(index + 1).stem != run.stem) {
                steps.insert(std::exchange(last_bytes, {}));
            }
        }
    });
    for (std::size_t value = 0; value < byte_values; ++value) {
        const auto byte = static_cast<std::uint8_t>(value);
        if (alone[byte]) steps.insert(bytes_between(byte, byte, ignore_case));
    }
    return steps;
}

}  // namespace

Columns columns_of(const PatternList& patterns, bool ignore_case) {
    std::array<std::uint8_t, byte_values> class_of{};
    for (const ByteSet& step : steps_of(patterns, ignore_case)) {
        // Splits each class into its bytes within the step and those without.
        std::array<std::size_t, 2 * byte_values> numbered{};  // a class plus one; 0 until met
        std::size_t count = 0;
        for (std::size_t byte = 0; byte < byte_values; ++byte) {
            std::size_t& number = numbered[2 * std::size_t{class_of[byte]} + (step[byte] ? 1 : 0)];
            if (number == 0) number = ++count;
            class_of[byte] = static_cast<std::uint8_t>(number - 1);
        }
    }
    return Columns::mapped(class_of);
}

}  // namespace kmpdfa::detail
