#include "progress.hpp"

#include <algorithm>
#include <cstdio>
#include <string>

#include "output.hpp"
#include "parse/printable.hpp"
#include "system/terminal.hpp"

namespace kmpdfa::tools {
namespace {

constexpr std::chrono::milliseconds first_delay{1000};
constexpr std::chrono::milliseconds redraw_delay{200};

std::string in_units(std::uint64_t bytes) {
    std::string_view prefixes = "KMGTPE";
    double amount = static_cast<double>(bytes) / 1024;
    for (; amount >= 1024; amount /= 1024) prefixes.remove_prefix(1);
    char text[32];
    std::snprintf(text, sizeof text, "%.1f %ciB", amount, prefixes.front());
    return text;
}

std::string amount_searched(std::uint64_t done, std::uint64_t total) {
    if (total == 0 || done > total) return in_units(done) + " searched";
    const auto percent = 100 * static_cast<double>(done) / static_cast<double>(total);
    return in_units(done) + " of " + in_units(total) + " searched (" +
           std::to_string(static_cast<int>(percent)) + "%)";
}

}  // namespace

Progress::Progress(bool wanted)
    : enabled_(wanted && is_terminal(Standard::error)), due_(Clock::now() + first_delay) {}

void Progress::update(std::string_view name, std::uint64_t done, std::uint64_t total) {
    if (!enabled_ || Clock::now() < due_) return;
    due_ = Clock::now() + redraw_delay;
    if (is_in_background(Standard::error)) return;

    // A line that wrapped could not be erased. No character is wider than it has bytes.
    const std::string whole = amount_searched(done, total) + " in " + printable(name);
    const std::size_t room = terminal_columns(Standard::error) - 1;
    std::string line;
    while (line.size() < whole.size()) {
        const std::string_view next = first_character(std::string_view(whole).substr(line.size()));
        if (line.size() + next.size() > room) break;
        line += next;
    }
    erase();
    write_standard_error(line + '\r');
    eraser_ = '\r' + std::string(line.size(), ' ') + '\r';
}

void Progress::erase() noexcept {
    if (!eraser_.empty()) write_standard_error(eraser_);
    eraser_.clear();
}

}  // namespace kmpdfa::tools
