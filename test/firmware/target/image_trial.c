#include <kmpdfa/rt.h>

#include "trial.h"

static kmpdfa_rt rt;

static uint32_t step(uint32_t state, uint8_t byte) {
    return kmpdfa_rt_step(&rt, state, byte);
}

static int32_t match(uint32_t state) {
    return kmpdfa_rt_match(&rt, state);
}

static size_t scan(uint32_t* state, const uint8_t* data, size_t size) {
    return kmpdfa_rt_scan(&rt, state, data, size);
}

void run_image_trial(const uint8_t* image, size_t image_size, const uint8_t* text, size_t size) {
    static const struct matcher matcher = {step, match, scan};
    if (kmpdfa_rt_open(&rt, image, image_size) == KMPDFA_RT_OK) {
        run_trial(&matcher, text, size);
    } else {
        uart_write("refused\n");
    }
}
