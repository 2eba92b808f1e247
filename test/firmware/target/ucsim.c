/* An STM8 on ucsim, which takes commands from the byte at INTERFACE. */
#include "board.h"

#define SIMULATOR (*(volatile char*)INTERFACE)

enum { WRITE_TO_FILE = 'w', STOP = 's' };

void uart_write(const char* text) {
    for (; *text != '\0'; ++text) {
        SIMULATOR = WRITE_TO_FILE;
        SIMULATOR = *text;
    }
}

void main(void) {
    firmware_main();
    SIMULATOR = STOP;
}
