#include "search.h"
#include "sought.h"

struct search_ram {
    sought_state state;
} ram;

size_t scan(struct search_ram* search, const uint8_t* data, size_t size) {
    return sought_scan(&search->state, data, size);
}

#ifdef WITH_MATCH
int match(const struct search_ram* search) {
    return sought_match(search->state);
}
#endif
