/* Feeds each byte in each state that can be reached, and writes three numbers in hex: those states,
 * the most instructions that one call took, and a checksum of what is reported for a text.
 *
 * Under qemu-system-arm -icount shift=10 an instruction takes exactly 1,024 ns, so the processor's
 * SysTick timer counts instructions. */
#include "board.h"
#include "feed.h"

enum { CONTROL, RELOAD, CURRENT, RUNS_AT_16_MHZ = 5, TICKS_MASK = 0xFFFFFF };
enum { TICKS_IN_1000_INSTRUCTIONS = 16384, MOST_STATES = 2000 };

extern volatile uint32_t systick[];
extern const uint16_t start_state, text_size;
extern const uint8_t text[];

/* Its two instructions show what the measuring itself takes. */
static int do_nothing(uint16_t* state, uint8_t byte) { /* NOLINT(readability-non-const-parameter) */
    (void)state;
    (void)byte;
    return 0;
}

static __attribute__((noinline)) uint32_t instructions_of(int (*volatile call)(uint16_t*, uint8_t),
                                                          uint16_t* state, uint8_t byte) {
    const uint32_t before = systick[CURRENT];
    call(state, byte);
    const uint32_t ticks = (before - systick[CURRENT]) & TICKS_MASK;
    return (1000 * ticks + TICKS_IN_1000_INSTRUCTIONS / 2) / TICKS_IN_1000_INSTRUCTIONS;
}

static void write_hex(uint32_t number) {
    char digits[10];
    for (int at = 7; at >= 0; --at, number /= 16) digits[at] = "0123456789abcdef"[number % 16];
    digits[8] = '\n';
    digits[9] = '\0';
    uart_write(digits);
}

static uint32_t checksum_of_reports(void) {
    uint16_t state = start_state;
    uint32_t sum = 0;
    for (uint16_t at = 0; at < text_size; ++at) {
        sum = 31 * sum + (uint32_t)(feed(&state, text[at]) + 1);
    }
    return sum;
}

int firmware_main(void) {
    static uint16_t states[MOST_STATES];
    static uint8_t is_met[0x10000 / 8];
    systick[RELOAD] = TICKS_MASK;
    systick[CURRENT] = 0;
    systick[CONTROL] = RUNS_AT_16_MHZ;

    uint32_t count = 1;
    uint32_t most = 0;
    states[0] = start_state;
    is_met[start_state / 8] = (uint8_t)(1 << start_state % 8);
    for (uint32_t at = 0; at < 256 * count; ++at) {
        uint16_t state = states[at / 256];
        const uint32_t instructions = instructions_of(feed, &state, (uint8_t)at);
        if (instructions > most) most = instructions;
        if (is_met[state / 8] >> state % 8 & 1) continue;
        if (count == MOST_STATES) return 1;
        is_met[state / 8] |= (uint8_t)(1 << state % 8);
        states[count++] = state;
    }
    write_hex(count);
    write_hex(most - (instructions_of(do_nothing, states, 0) - 2));
    write_hex(checksum_of_reports());
    return 0;
}
