/* What an interrupt does with a byte, for worst_case.py to measure. */
#ifndef FEED_H
#define FEED_H

#include <stdint.h>

/* Takes one step. Returns the pattern that is reported there, or -1. */
int feed(uint16_t* state, uint8_t byte);

#endif
