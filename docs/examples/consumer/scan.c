/* Searches with a header that kmpdfa-gen wrote, and links to no library. */
#include <stdio.h>

#include "winston.h"

int main(void) {
    static const uint8_t text[] = "SIR WINSTON CHURCHILL";
    winston_state state = 0;
    printf("%zu\n", winston_scan(&state, text, sizeof text - 1));
    return 0;
}
