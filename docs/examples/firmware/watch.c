/* Watches the UART for the patterns of an image, and takes new images from the same UART. */
#include <kmpdfa/rt.h>

#include "board.h"

/* After UPDATE come an image's size, in two bytes, and the image. */
enum { UPDATE = 0x02, SWITCH_OFF = 0x04, SLOT_BYTES = 4096 };

static uint8_t slots[2][SLOT_BYTES];
static int spare; /* The slot that `rt` does not use. */
static kmpdfa_rt rt;
static kmpdfa_rt_state state;

/* Returns the number of bytes stored. An image that does not fit is cut short, and so is refused.
 */
static size_t receive_image(uint8_t* slot) {
    size_t size = uart_read();
    size += 256u * uart_read();
    for (size_t at = 0; at < size; ++at) {
        const uint8_t byte = uart_read();
        if (at < SLOT_BYTES) slot[at] = byte;
    }
    return size < SLOT_BYTES ? size : SLOT_BYTES;
}

static int update(void) {
    const size_t size = receive_image(slots[spare]);
    if (kmpdfa_rt_open(&rt, slots[spare], size) != KMPDFA_RT_OK) return 0;
    spare = 1 - spare;
    state = 0; /* A state of the old table means nothing in the new one. */
    return 1;
}

int firmware_main(void) {
    for (uint8_t byte = uart_read(); byte != SWITCH_OFF; byte = uart_read()) {
        if (byte == UPDATE) {
            uart_write(update() ? "updated\n" : "bad image\n");
        } else if (rt.state_count != 0) { /* It is 0 until an image is opened. */
            state = kmpdfa_rt_step(&rt, state, byte);
            if (kmpdfa_rt_match(&rt, state) >= 0) uart_write("alarm\n");
        }
    }
    return 0;
}
