/* Takes an image from the UART, after its size in two bytes, and then waits for a match. */
#include <kmpdfa/rt.h>

#include "board.h"

static uint8_t slot[4096];

static size_t receive_image(void) {
    size_t size = uart_read();
    size += 256u * uart_read();
    if (size > sizeof slot) return 0;
    for (size_t at = 0; at < size; ++at) slot[at] = uart_read();
    return size;
}

int firmware_main(void) {
    kmpdfa_rt rt;
    if (kmpdfa_rt_open(&rt, slot, receive_image()) != KMPDFA_RT_OK) {
        uart_write("bad image\n");
        return 0;
    }
    kmpdfa_rt_state state = 0;
    while (kmpdfa_rt_match(&rt, state) < 0) state = kmpdfa_rt_step(&rt, state, uart_read());
    uart_write("alarm\n");
    return 0;
}
