/* Scans LENGTH bytes that each begin a false match of WINSTON, and fit no edge of the replies. */
#include "board.h"
#include "search.h"

static uint8_t text[200];

int firmware_main(void) {
    for (size_t at = 0; at < sizeof text; ++at) text[at] = 'W';
    return scan(&ram, text, LENGTH) != LENGTH;
}
