/* A trial with rt.h, under whichever of its macros the program is compiled with. */
#ifndef IMAGE_TRIAL_H
#define IMAGE_TRIAL_H

#include <kmpdfa/rt.h>

#include "trial.h"

#ifdef KMPDFA_RT_PROGMEM
#define IMAGE_PLACE PROGMEM
#else
#define IMAGE_PLACE
#endif

#if defined(KMPDFA_RT_PROGMEM) && FLASHEND > 0xFFFF
#define IMAGE_ADDRESS(array) (__extension__ pgm_get_far_address(array))
#else
#define IMAGE_ADDRESS(array) (array)
#endif

static kmpdfa_rt opened;

static uint32_t step(uint32_t state, uint8_t byte) {
    return kmpdfa_rt_step(&opened, state, byte);
}

static int32_t match(uint32_t state) {
    const int32_t first = kmpdfa_rt_match(&opened, state);
#ifndef KMPDFA_RT_CLASS_SETS
    /* The unit tests check kmpdfa_rt_match_after against the oracle. */
    for (int32_t pattern = first; pattern >= 0;) {
        const int32_t next = kmpdfa_rt_next_match(&opened, pattern);
        if (next != kmpdfa_rt_match_after(&opened, state, pattern)) uart_write(" astray");
        pattern = next;
    }
#endif
    return first;
}

static size_t scan(uint32_t* state, const uint8_t* data, size_t size) {
    return kmpdfa_rt_scan(&opened, state, data, size);
}

/* Writes what run_trial does, or the one line "refused". */
static void run_image_trial(kmpdfa_rt_image image, size_t image_size, const uint8_t* text,
                            size_t size) {
    static const struct matcher matcher = {step, match, scan};
    if (kmpdfa_rt_open(&opened, image, image_size) == KMPDFA_RT_OK) {
        run_trial(&matcher, text, size);
    } else {
        uart_write("refused\n");
    }
}

#endif
