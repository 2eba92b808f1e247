#include "system/terminal.hpp"

#include "system/windows/win32.hpp"

namespace kmpdfa::tools {

bool is_terminal(Standard stream) noexcept {
    DWORD mode = 0;
    return ::GetConsoleMode(handle_of(stream), &mode) != 0;
}

bool shows_colour(Standard stream) noexcept {
    DWORD mode = 0;
    return ::GetConsoleMode(handle_of(stream), &mode) &&
           ::SetConsoleMode(handle_of(stream), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

std::size_t terminal_columns(Standard stream) noexcept {
    CONSOLE_SCREEN_BUFFER_INFO screen{};
    if (!::GetConsoleScreenBufferInfo(handle_of(stream), &screen)) return 80;
    return static_cast<std::size_t>(screen.dwSize.X);
}

bool is_in_background(Standard) noexcept {
    return false;
}

}  // namespace kmpdfa::tools
