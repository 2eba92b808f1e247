/* What the firmware asks of its board. */
#ifndef BOARD_H
#define BOARD_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Waits for the next byte from the UART. */
uint8_t uart_read(void);

/* Calls `on_byte` from the UART's interrupt, for each byte from now on. It replaces uart_read. */
void uart_listen(void (*on_byte)(uint8_t byte));

void uart_write(const char* text);

/* The program. The board calls it after reset, and switches off when it returns. */
int firmware_main(void);

#ifdef __cplusplus
}
#endif

#endif
