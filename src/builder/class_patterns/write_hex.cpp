#include <utility>

#include <kmpdfa/pattern.hpp>

#include "builder/class_patterns/choices.hpp"
#include "builder/class_patterns/syntax.hpp"

namespace kmpdfa {
namespace {

using detail::Choice;
using detail::hex_digits;
using detail::Run;

// A longer gap is easier to read as its count.
constexpr std::size_t max_spelled_gap = 4;

bool leaves_high_digit_open(Choice choice) {
    if (choice.width() != 1 || choice.run_count() != 16) return false;
    for (unsigned digit = 0; digit < 16; ++digit) {
        const Run run = choice.run(digit);
        if (run.low != run.high || run.low != choice.run(0).low + 16 * digit) return false;
    }
    return true;
}

bool leaves_low_digit_open(Choice choice) {
    const Run run = choice.run(0);
    return choice.width() == 1 && choice.run_count() == 1 && run.low % 16 == 0 &&
           run.high == run.low + 15;
}

std::string spelling_of(Choice choice) {
    if (leaves_high_digit_open(choice)) return {'?', hex_digits(choice.run(0).low)[1]};
    if (leaves_low_digit_open(choice)) return {hex_digits(choice.run(0).low)[0], '?'};
    std::string text;
    for (std::size_t index = 0; index < choice.run_count(); ++index) {
        const Run run = choice.run(index);
        text += index == 0 ? '(' : '|';
        for (const char byte : run.stem) text += hex_digits(static_cast<std::uint8_t>(byte)) + ' ';
        text += hex_digits(run.low);
        if (run.high != run.low) text.append("-").append(hex_digits(run.high));
    }
    return text + ')';
}

}  // namespace

std::string Pattern::to_hex() const {
    std::string text;
    std::size_t gap = 0;
    const auto end_gap = [&] {
        if (gap > max_spelled_gap) {
            text.append("[").append(std::to_string(std::exchange(gap, 0))).append("] ");
        }
        for (; gap > 0; --gap) text += "?? ";
    };
    const auto write = [&](const std::string& position) {
        end_gap();
        text += position + ' ';
    };
    detail::for_each_part(
        example_, choices_,
        [&](std::string_view literal) {
            for (const char byte : literal) write(hex_digits(static_cast<std::uint8_t>(byte)));
        },
        [&](Choice choice) {
            if (!choice.is_wildcard()) return write(spelling_of(choice));
            ++gap;
        });
    end_gap();
    if (!text.empty()) text.pop_back();
    return text;
}

}  // namespace kmpdfa
