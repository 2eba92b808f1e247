/* What a program needs of rt.h to open an image and search with it. */
#include <kmpdfa/rt.h>

kmpdfa_rt_status open_image(kmpdfa_rt* rt, const void* image, size_t size) {
    return kmpdfa_rt_open(rt, image, size);
}

size_t scan(const kmpdfa_rt* rt, kmpdfa_rt_state* state, const uint8_t* data, size_t size) {
    return kmpdfa_rt_scan(rt, state, data, size);
}

int32_t match(const kmpdfa_rt* rt, kmpdfa_rt_state state) {
    return kmpdfa_rt_match(rt, state);
}
