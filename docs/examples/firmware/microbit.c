/* The BBC micro:bit (an nRF51822, with a Cortex-M0), as qemu-system-arm -M microbit emulates it. */
#include "board.h"

/* microbit.ld gives these their addresses. */
extern volatile uint32_t uart[], start_timer, enable_interrupts;
extern uint32_t stack_top[], data_in_flash[], data_begin[], data_end[], bss_begin[], bss_end[];

/* The UART's registers, by word. */
enum {
    START_RX = 0x000 / 4,
    START_TX = 0x008 / 4,
    RX_READY = 0x108 / 4,
    TX_READY = 0x11C / 4,
    INTERRUPT_ON = 0x304 / 4,
    ENABLE = 0x500 / 4,
    RX_BYTE = 0x518 / 4,
    TX_BYTE = 0x51C / 4
};

enum { UART_INTERRUPT = 2, RX_READY_BIT = 1 << 2 };

static void (*volatile listener)(uint8_t byte);

uint8_t uart_read(void) {
    while (uart[RX_READY] == 0) continue;
    uart[RX_READY] = 0;
    return (uint8_t)uart[RX_BYTE];
}

static void on_uart(void) {
    while (uart[RX_READY] != 0) listener(uart_read());
}

void uart_listen(void (*on_byte)(uint8_t byte)) {
    listener = on_byte;
    uart[INTERRUPT_ON] = RX_READY_BIT;
    enable_interrupts = 1 << UART_INTERRUPT;
}

void uart_write(const char* text) {
    for (; *text != '\0'; ++text) {
        uart[TX_READY] = 0;
        uart[TX_BYTE] = (uint8_t)*text;
        while (uart[TX_READY] == 0) continue;
    }
}

/* Semihosting's SYS_EXIT, which ends the emulator with status 0 or 1. */
static void switch_off(int failed) {
    register uint32_t operation __asm__("r0") = 0x18;
    register uint32_t reason __asm__("r1") = failed ? 0x20023 : 0x20026;
    __asm__ volatile("bkpt 0xAB" : : "r"(operation), "r"(reason));
}

static void on_fault(void) {
    switch_off(1);
}

static void on_reset(void) {
    const uint32_t* from = data_in_flash;
    for (uint32_t* word = data_begin; word != data_end; ++word) *word = *from++;
    for (uint32_t* word = bss_begin; word != bss_end; ++word) *word = 0;
    uart[ENABLE] = 4;
    uart[START_RX] = 1;
    uart[START_TX] = 1;
    start_timer = 1; /* QEMU looks for input only when an event wakes it, and START_RX is none. */
    switch_off(firmware_main());
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t* stack;
    void (*handlers[15])(void);
    void (*interrupts[UART_INTERRUPT + 1])(void);
} vectors = {stack_top, {on_reset, on_fault, on_fault}, {[UART_INTERRUPT] = on_uart}};
