// Answers a console's login prompt, with a table that the compiler builds.
#include <kmpdfa/static.hpp>

#include "board.h"

constexpr auto prompt =
    kmpdfa::static_automaton<"login:", kmpdfa::Options{.ignore_case = true,
                                                       .layout = kmpdfa::Layout::failure}>();
static_assert(prompt.find("gateway Login: ")->begin == 8);

int firmware_main() {
    kmpdfa::State state = 0;
    while (!prompt.is_match(state)) state = prompt.next(state, uart_read());
    uart_write("guest\n");
    return 0;
}
