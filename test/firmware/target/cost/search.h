/* A search with nothing round it, for sizes.py to measure. */
#ifndef SEARCH_H
#define SEARCH_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* All the RAM that the search needs, besides the stack. */
extern struct search_ram ram;

size_t scan(struct search_ram* search, const uint8_t* data, size_t size);

/* Which pattern of a set has ended. */
int match(const struct search_ram* search);

#ifdef __cplusplus
}
#endif

#endif
