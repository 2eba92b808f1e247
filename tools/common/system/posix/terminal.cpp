#include "system/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>

namespace kmpdfa::tools {

bool is_terminal(Standard stream) noexcept {
    return ::isatty(handle_of(stream)) != 0;
}

bool shows_colour(Standard stream) noexcept {
    const char* const type = std::getenv("TERM");
    return is_terminal(stream) && type != nullptr && std::string_view(type) != "dumb";
}

std::size_t terminal_columns(Standard stream) noexcept {
    winsize size{};
    const bool known = ::ioctl(handle_of(stream), TIOCGWINSZ, &size) == 0 && size.ws_col != 0;
    return known ? size.ws_col : 80;
}

bool is_in_background(Standard stream) noexcept {
    const pid_t foreground = ::tcgetpgrp(handle_of(stream));
    return foreground > 0 && foreground != ::getpgrp();
}

}  // namespace kmpdfa::tools
