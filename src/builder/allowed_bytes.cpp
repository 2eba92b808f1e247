#include "builder/allowed_bytes.hpp"

#include "builder/class_patterns/choices.hpp"

namespace kmpdfa::detail {

ByteSet bytes_between(std::uint8_t low, std::uint8_t high, bool ignore_case) noexcept {
    const auto between = [](std::size_t first, std::size_t last) {
        return ~ByteSet() >> (UINT8_MAX - (last - first)) << first;
    };
    const ByteSet bytes = between(low, high);
    if (!ignore_case) return bytes;
    return bytes | (bytes & between('A', 'Z')) << case_bit |
           (bytes & between('a', 'z')) >> case_bit;
}

std::vector<ByteSet> allowed_bytes(const Table& table, std::size_t pattern) {
    std::vector<ByteSet> allowed;
    allowed.reserve(table.length(pattern));
    for (const std::uint8_t byte : Bytes(table.pattern(pattern))) {
        allowed.push_back(bytes_between(byte, byte, table.ignore_case));
    }
    for_each_choice(table.choices_of(pattern), [&](Choice choice) {
        ByteSet* const sets = &allowed[choice.offset() - table.pattern_starts[pattern]];
        for (std::size_t index = 0; index < choice.run_count(); ++index) {
            const Run run = choice.run(index);
            for (std::size_t at = 0; at < choice.width(); ++at) {
                sets[at] |= bytes_between(run.low_at(at), run.high_at(at), table.ignore_case);
            }
        }
    });
    return allowed;
}

}  // namespace kmpdfa::detail
