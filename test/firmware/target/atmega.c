/* An ATmega on simavr, which prints what the UART sends. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

#include "board.h"

void uart_write(const char* text) {
    for (; *text != '\0'; ++text) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = (uint8_t)*text;
    }
}

int main(void) {
    UCSR0B = _BV(TXEN0);
    firmware_main();
    /* A sleep that nothing can interrupt ends the emulator. */
    cli();
    sleep_mode();
    return 0;
}
