#include "trial.h"

static void write_number(uint32_t number) {
    char digits[11];
    char* first = &digits[sizeof digits - 1];
    *first = '\0';
    do {
        *--first = (char)('0' + number % 10);
        number /= 10;
    } while (number != 0);
    uart_write(first);
}

static void report(int32_t pattern, size_t end) {
    if (pattern < 0) return;
    uart_write(" ");
    write_number((uint32_t)pattern);
    uart_write("@");
    write_number((uint32_t)end);
}

static void scan_by(size_t chunk, const struct matcher* matcher, const uint8_t* text, size_t size) {
    uint32_t state = 0;
    size_t at = 0;
    do {
        at += matcher->scan(&state, text + at, size - at < chunk ? size - at : chunk);
        report(matcher->match(state), at);
    } while (at < size);
}

void run_trial(const struct matcher* matcher, const uint8_t* text, size_t size) {
    uint32_t state = 0;
    uart_write("whole");
    scan_by(size, matcher, text, size);
    uart_write("\nbytes");
    scan_by(1, matcher, text, size);
    uart_write("\nsteps");
    for (size_t at = 0; at < size; ++at) {
        state = matcher->step(state, text[at]);
        report(matcher->match(state), at + 1);
    }
    uart_write("\n");
}
