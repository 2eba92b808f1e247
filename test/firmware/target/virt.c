/* RV32 on qemu-system-riscv32 -M virt, which loads the whole program into RAM. */
#include "board.h"

/* virt.ld gives these their addresses. */
extern volatile uint8_t uart[];
extern volatile uint32_t power;

/* A 16550. */
enum { TX_BYTE = 0, LINE_STATUS = 5, TX_EMPTY = 0x20 };

void uart_write(const char* text) {
    for (; *text != '\0'; ++text) {
        while ((uart[LINE_STATUS] & TX_EMPTY) == 0) continue;
        uart[TX_BYTE] = (uint8_t)*text;
    }
}

/* The two values end the emulator with status 0 and 1. */
__attribute__((used)) static void run(void) {
    power = firmware_main() == 0 ? 0x5555 : 0x13333;
    for (;;) continue;
}

__attribute__((naked, section(".reset"))) void on_reset(void) {
    __asm__("la sp, stack_top\n\tj run");
}
