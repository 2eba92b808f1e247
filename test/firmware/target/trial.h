/* Searches on the target. It only reports what it finds; the host holds the answers. */
#ifndef TRIAL_H
#define TRIAL_H

#include <stddef.h>
#include <stdint.h>

#include "board.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Any of the three ways to embed a table. */
struct matcher {
    uint32_t (*step)(uint32_t state, uint8_t byte);
    int32_t (*match)(uint32_t state);
    size_t (*scan)(uint32_t* state, const uint8_t* data, size_t size);
};

/* Writes three lines of " PATTERN@END" items: from scanning the whole text, from scanning it a byte
 * at a time, and from stepping. */
void run_trial(const struct matcher* matcher, const uint8_t* text, size_t size);

/* Defines NAME_matcher for the generated header of that name. */
#define HEADER_MATCHER(name)                                                           \
    static uint32_t name##_wide_step(uint32_t state, uint8_t byte) {                   \
        return name##_step((name##_state)state, byte);                                 \
    }                                                                                  \
    static int32_t name##_wide_match(uint32_t state) {                                 \
        return name##_match((name##_state)state);                                      \
    }                                                                                  \
    static size_t name##_wide_scan(uint32_t* state, const uint8_t* data, size_t n) {   \
        name##_state narrow = (name##_state) * state;                                  \
        const size_t used = name##_scan(&narrow, data, n);                             \
        *state = narrow;                                                               \
        return used;                                                                   \
    }                                                                                  \
    static const struct matcher name##_matcher = {name##_wide_step, name##_wide_match, \
                                                  name##_wide_scan}

#ifdef __cplusplus
}
#endif

#endif
