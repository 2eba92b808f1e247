/* The machine that runs the tests, with standard output for a UART. */
#include <stdio.h>

#include "board.h"

void uart_write(const char* text) {
    fputs(text, stdout);
}

int main(void) {
    return firmware_main();
}
