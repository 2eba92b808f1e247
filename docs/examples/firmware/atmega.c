/* An ATmega328P or ATmega2560 at 16 MHz, as simavr emulates it. It has no uart_read. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

#include "board.h"

#ifndef USART_RX_vect
#define USART_RX_vect USART0_RX_vect
#endif

static void (*volatile listener)(uint8_t byte);

/* avr-libc's ISR macro adds an attribute that Clang does not know. */
__attribute__((signal, used)) void USART_RX_vect(void) {
    listener(UDR0);
}

void uart_listen(void (*on_byte)(uint8_t byte)) {
    listener = on_byte;
    UCSR0B = _BV(TXEN0) | _BV(RXEN0) | _BV(RXCIE0);
    sei();
}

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
