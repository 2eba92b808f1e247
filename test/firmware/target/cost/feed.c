#include "feed.h"

#include "sought.h"

int feed(uint16_t* state, uint8_t byte) {
    const sought_state next = sought_step((sought_state)*state, byte);
    *state = next;
    return sought_match(next);
}
