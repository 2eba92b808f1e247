#include <kmpdfa/rt.h>

#include "search.h"

static const uint8_t image[] = {
#include "sought.inc"
};

struct search_ram {
    kmpdfa_rt rt;
    kmpdfa_rt_state state;
} ram;

size_t scan(struct search_ram* search, const uint8_t* data, size_t size) {
    if (kmpdfa_rt_open(&search->rt, image, sizeof image) != KMPDFA_RT_OK) return 0;
    return kmpdfa_rt_scan(&search->rt, &search->state, data, size);
}

#ifdef WITH_MATCH
int match(const struct search_ram* search) {
    return (int)kmpdfa_rt_match(&search->rt, search->state);
}
#endif
