#include "search.h"
#include "winston.h"

struct search_ram {
    winston_state state;
} ram;

size_t scan(struct search_ram* search, const uint8_t* data, size_t size) {
    return winston_scan(&search->state, data, size);
}
