/* An STM8 on ucsim, which takes commands from one byte of its memory. */
#include "board.h"

#define SIMULATOR (*(volatile char*)0x57FF) /* test_sdcc.py tells ucsim this address. */

enum { WRITE_TO_FILE = 'w', STOP = 's' };

void uart_write(const char* text) {
    for (; *text != '\0'; ++text) {
        SIMULATOR = WRITE_TO_FILE;
        SIMULATOR = *text;
    }
}

int main(void) {
    firmware_main();
    SIMULATOR = STOP;
    return 0;
}
