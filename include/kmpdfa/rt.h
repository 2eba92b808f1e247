/* Checks a saved image (docs/format.md) and walks it where it lies.
 *
 * Freestanding C99, and C++ too. No heap, no libc call, no static data; the image may have any
 * alignment, and the host either byte order.
 *
 *     kmpdfa_rt rt;
 *     kmpdfa_rt_state state = 0;
 *     if (kmpdfa_rt_open(&rt, image, image_size) != KMPDFA_RT_OK) return;
 *     ...
 *     state = kmpdfa_rt_step(&rt, state, byte);
 *     for (int32_t p = kmpdfa_rt_match(&rt, state); p >= 0; p = kmpdfa_rt_next_match(&rt, p)) {
 *         on_match(p, kmpdfa_rt_pattern_length(&rt, p));
 *     }
 *
 * That reports overlapping matches. For matches that do not overlap, take only the first pattern
 * and set the state to 0.
 */
#ifndef KMPDFA_RT_H
#define KMPDFA_RT_H

#include <stddef.h>
#include <stdint.h>

/* The numbers are those of kmpdfa_status and kmpdfa::ErrorCode. */
typedef enum kmpdfa_rt_status {
    KMPDFA_RT_OK = 0,
    KMPDFA_RT_NOT_AN_IMAGE = 7,
    KMPDFA_RT_IMAGE_TRUNCATED = 8,
    KMPDFA_RT_IMAGE_ALTERED = 9,  /* The checksum is wrong. */
    KMPDFA_RT_IMAGE_TOO_NEW = 10, /* A later release wrote it. */
    KMPDFA_RT_IMAGE_INVALID = 11  /* The checksum is right, but the table is not safe to walk. */
} kmpdfa_rt_status;

/* All that a search remembers. 0 is the start; any other value must come from the same image. */
typedef uint32_t kmpdfa_rt_state;

/* An open image. A search does not change it, so any number of them can share one. */
typedef struct kmpdfa_rt {
    uint32_t image_size;
    uint32_t state_count;
    uint32_t pattern_count;

    /* The rest is private. */
    uint32_t first_accepting;
    uint16_t column_count;
    uint8_t cell_bytes;
    uint8_t layout;
    uint8_t flags;
    const uint8_t* class_of;
    const uint8_t* cells;
    const uint8_t* depths;
    const uint8_t* first_pattern;
    const uint8_t* next_pattern;
    const uint8_t* pattern_starts;
    const uint8_t* pattern_bytes;
} kmpdfa_rt;

/* Checks the image that begins the `size` bytes at `image`, in time linear in it. Bytes after its
 * end, such as the rest of a flash slot, are ignored. It must not move or change while `rt` is in
 * use. A refusal leaves `rt` as it was, so a bad update does not take the old table away.
 *
 * Whatever is accepted, no function here reads outside it or fails to return, and no match is
 * longer than the input since state 0. */
static inline kmpdfa_rt_status kmpdfa_rt_open(kmpdfa_rt* rt, const void* image, size_t size);

/* The state after one more byte. O(1); amortised, in the failure layout. */
static inline kmpdfa_rt_state kmpdfa_rt_step(const kmpdfa_rt* rt, kmpdfa_rt_state state,
                                             uint8_t byte);

/* Steps through `data`, and stops right after a match. Returns the bytes consumed. */
static inline size_t kmpdfa_rt_scan(const kmpdfa_rt* rt, kmpdfa_rt_state* state,
                                    const uint8_t* data, size_t size);

/* The index of the first pattern that ends in `state` (the longest, then the lowest), or -1. */
static inline int32_t kmpdfa_rt_match(const kmpdfa_rt* rt, kmpdfa_rt_state state);

/* The next pattern that ends wherever `pattern` does, or -1. Here and below, `pattern` is from 0 to
 * pattern_count - 1. */
static inline int32_t kmpdfa_rt_next_match(const kmpdfa_rt* rt, int32_t pattern);

/* A pattern's bytes as they were given, with no NUL after them, and their number. */
static inline const uint8_t* kmpdfa_rt_pattern(const kmpdfa_rt* rt, int32_t pattern);
static inline size_t kmpdfa_rt_pattern_length(const kmpdfa_rt* rt, int32_t pattern);

/* The implementation. Names that end in an underscore are private. */

#ifdef __cplusplus
#define KMPDFA_RT_CAST_(type, value) static_cast<type>(value)
#else
#define KMPDFA_RT_CAST_(type, value) ((type)(value))
#endif

enum { KMPDFA_RT_DENSE_ = 1, KMPDFA_RT_CLASSES_ = 2, KMPDFA_RT_FAILURE_ = 3 };

/* Offsets in the header. */
enum {
    KMPDFA_RT_VERSION_ = 4,
    KMPDFA_RT_LAYOUT_ = 6,
    KMPDFA_RT_FLAGS_ = 7,
    KMPDFA_RT_SIZE_ = 8,
    KMPDFA_RT_STATE_COUNT_ = 12,
    KMPDFA_RT_FIRST_ACCEPTING_ = 16,
    KMPDFA_RT_PATTERN_COUNT_ = 20,
    KMPDFA_RT_PATTERN_BYTES_ = 24,
    KMPDFA_RT_COLUMN_COUNT_ = 28,
    KMPDFA_RT_CELL_BYTES_ = 30,
    KMPDFA_RT_HEADER_END_ = 32
};

static inline uint32_t kmpdfa_rt_number_(const uint8_t* at, size_t width) {
    uint32_t value = 0;
    while (width > 0) value = (value << 8) | at[--width];
    return value;
}

static inline uint32_t kmpdfa_rt_word_(const uint8_t* words, uint32_t index) {
    return kmpdfa_rt_number_(words + index * 4, 4);
}

static inline uint32_t kmpdfa_rt_cell_(const kmpdfa_rt* rt, const uint8_t* cells, uint32_t index) {
    return kmpdfa_rt_number_(cells + index * rt->cell_bytes, rt->cell_bytes);
}

static inline int32_t kmpdfa_rt_index_(uint32_t word) {
    return word == 0xFFFFFFFF ? -1 : KMPDFA_RT_CAST_(int32_t, word);
}

static inline uint32_t kmpdfa_rt_length_(const kmpdfa_rt* rt, uint32_t pattern) {
    return kmpdfa_rt_word_(rt->pattern_starts, pattern + 1) -
           kmpdfa_rt_word_(rt->pattern_starts, pattern);
}

static inline int kmpdfa_rt_fold_(const kmpdfa_rt* rt, uint8_t byte) {
    return rt->flags != 0 && byte >= 0x41 && byte <= 0x5A ? byte + 0x20 : byte;
}

static inline kmpdfa_rt_state kmpdfa_rt_step(const kmpdfa_rt* rt, kmpdfa_rt_state state,
                                             uint8_t byte) {
    if (rt->layout != KMPDFA_RT_FAILURE_) {
        const uint8_t column = rt->layout == KMPDFA_RT_CLASSES_ ? rt->class_of[byte] : byte;
        return kmpdfa_rt_cell_(rt, rt->cells, state * rt->column_count + column);
    }
    while (state == rt->first_accepting ||
           kmpdfa_rt_fold_(rt, rt->pattern_bytes[state]) != kmpdfa_rt_fold_(rt, byte)) {
        if (state == 0) return 0;
        state = kmpdfa_rt_cell_(rt, rt->cells, state);
    }
    return state + 1;
}

static inline size_t kmpdfa_rt_scan(const kmpdfa_rt* rt, kmpdfa_rt_state* state,
                                    const uint8_t* data, size_t size) {
    kmpdfa_rt_state now = *state;
    size_t consumed = 0;
    while (consumed < size) {
        now = kmpdfa_rt_step(rt, now, data[consumed++]);
        if (now >= rt->first_accepting) break;
    }
    *state = now;
    return consumed;
}

static inline int32_t kmpdfa_rt_match(const kmpdfa_rt* rt, kmpdfa_rt_state state) {
    if (state < rt->first_accepting) return -1;
    return kmpdfa_rt_index_(kmpdfa_rt_word_(rt->first_pattern, state - rt->first_accepting));
}

static inline int32_t kmpdfa_rt_next_match(const kmpdfa_rt* rt, int32_t pattern) {
    return kmpdfa_rt_index_(kmpdfa_rt_word_(rt->next_pattern, KMPDFA_RT_CAST_(uint32_t, pattern)));
}

static inline const uint8_t* kmpdfa_rt_pattern(const kmpdfa_rt* rt, int32_t pattern) {
    return rt->pattern_bytes +
           kmpdfa_rt_word_(rt->pattern_starts, KMPDFA_RT_CAST_(uint32_t, pattern));
}

static inline size_t kmpdfa_rt_pattern_length(const kmpdfa_rt* rt, int32_t pattern) {
    const uint32_t length = kmpdfa_rt_length_(rt, KMPDFA_RT_CAST_(uint32_t, pattern));
    return KMPDFA_RT_CAST_(size_t, length);
}

/* Bit by bit: a lookup table would take more flash than many images do. */
static inline uint32_t kmpdfa_rt_crc32_(const uint8_t* bytes, uint32_t size) {
    uint32_t crc = 0xFFFFFFFF;
    for (uint32_t at = 0; at < size; ++at) {
        crc ^= bytes[at];
        for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1) ^ ((crc & 1) != 0 ? 0xEDB88320 : 0);
    }
    return ~crc;
}

/* Whether the header's counts add up to its size. No values of theirs can overflow the sum. */
static inline int kmpdfa_rt_adds_up_(const uint8_t* header) {
    const uint32_t states = kmpdfa_rt_number_(header + KMPDFA_RT_STATE_COUNT_, 4);
    const uint32_t accepting = states - kmpdfa_rt_number_(header + KMPDFA_RT_FIRST_ACCEPTING_, 4);
    const uint64_t patterns = kmpdfa_rt_number_(header + KMPDFA_RT_PATTERN_COUNT_, 4);
    uint64_t size = kmpdfa_rt_number_(header + KMPDFA_RT_COLUMN_COUNT_, 2);
    if (patterns > 1) ++size;
    size = size * states * kmpdfa_rt_number_(header + KMPDFA_RT_CELL_BYTES_, 2);
    size += KMPDFA_RT_HEADER_END_ + (accepting + 2 * patterns + 2) * 4;
    size += kmpdfa_rt_number_(header + KMPDFA_RT_PATTERN_BYTES_, 4);
    if (header[KMPDFA_RT_LAYOUT_] == KMPDFA_RT_CLASSES_) size += 256;
    return size == kmpdfa_rt_number_(header + KMPDFA_RT_SIZE_, 4);
}

/* Finds the sections of an image that adds up, and whose cells have at most 4 bytes. */
static inline void kmpdfa_rt_locate_(kmpdfa_rt* rt, const uint8_t* image) {
    rt->image_size = kmpdfa_rt_number_(image + KMPDFA_RT_SIZE_, 4);
    rt->state_count = kmpdfa_rt_number_(image + KMPDFA_RT_STATE_COUNT_, 4);
    rt->pattern_count = kmpdfa_rt_number_(image + KMPDFA_RT_PATTERN_COUNT_, 4);
    rt->first_accepting = kmpdfa_rt_number_(image + KMPDFA_RT_FIRST_ACCEPTING_, 4);
    rt->column_count =
        KMPDFA_RT_CAST_(uint16_t, kmpdfa_rt_number_(image + KMPDFA_RT_COLUMN_COUNT_, 2));
    rt->cell_bytes = image[KMPDFA_RT_CELL_BYTES_];
    rt->layout = image[KMPDFA_RT_LAYOUT_];
    rt->flags = image[KMPDFA_RT_FLAGS_];

    rt->class_of = image + KMPDFA_RT_HEADER_END_;
    rt->cells = rt->class_of + (rt->layout == KMPDFA_RT_CLASSES_ ? 256 : 0);
    rt->depths = rt->cells + rt->state_count * rt->column_count * rt->cell_bytes;
    rt->first_pattern = rt->depths + (rt->pattern_count > 1 ? rt->state_count * rt->cell_bytes : 0);
    rt->next_pattern = rt->first_pattern + (rt->state_count - rt->first_accepting) * 4;
    rt->pattern_starts = rt->next_pattern + rt->pattern_count * 4;
    rt->pattern_bytes = rt->pattern_starts + (rt->pattern_count + 1) * 4;
}

/* Every byte selects a column, and the start is no match. */
static inline int kmpdfa_rt_shape_is_safe_(const kmpdfa_rt* rt, uint32_t pattern_bytes) {
    if (rt->flags > 1 || rt->pattern_count == 0) return 0;
    if (rt->first_accepting == 0 || rt->first_accepting >= rt->state_count) return 0;
    if (rt->pattern_count == 1 &&
        (rt->first_accepting != pattern_bytes || rt->state_count != pattern_bytes + 1)) {
        return 0;
    }
    if (rt->layout == KMPDFA_RT_DENSE_) return rt->column_count == 256;
    if (rt->layout == KMPDFA_RT_FAILURE_) return rt->column_count == 1 && rt->pattern_count == 1;
    if (rt->layout != KMPDFA_RT_CLASSES_) return 0;
    for (size_t byte = 0; byte < 256; ++byte) {
        if (rt->class_of[byte] >= rt->column_count) return 0;
    }
    return 1;
}

/* The patterns lie in the image, and each chain of them ends: a link leads to a shorter pattern, or
 * to a later one of the same length. */
static inline int kmpdfa_rt_patterns_are_safe_(const kmpdfa_rt* rt, uint32_t pattern_bytes) {
    if (kmpdfa_rt_word_(rt->pattern_starts, 0) != 0) return 0;
    if (kmpdfa_rt_word_(rt->pattern_starts, rt->pattern_count) != pattern_bytes) return 0;
    for (uint32_t pattern = 0; pattern < rt->pattern_count; ++pattern) {
        const uint32_t start = kmpdfa_rt_word_(rt->pattern_starts, pattern);
        const uint32_t end = kmpdfa_rt_word_(rt->pattern_starts, pattern + 1);
        const uint32_t next = kmpdfa_rt_word_(rt->next_pattern, pattern);
        if (end <= start) return 0;
        if (next == 0xFFFFFFFF) continue;
        if (next >= rt->pattern_count || kmpdfa_rt_length_(rt, next) > end - start) return 0;
        if (next <= pattern && kmpdfa_rt_length_(rt, next) == end - start) return 0;
    }
    return 1;
}

static inline uint32_t kmpdfa_rt_depth_(const kmpdfa_rt* rt, kmpdfa_rt_state state) {
    return rt->pattern_count > 1 ? kmpdfa_rt_cell_(rt, rt->depths, state) : state;
}

/* Steps lead to states, and falls lead toward the start. No step goes more than one deeper, and no
 * pattern is longer than its state is deep, so no match begins before the input. */
static inline int kmpdfa_rt_state_is_safe_(const kmpdfa_rt* rt, kmpdfa_rt_state state) {
    const uint32_t depth = kmpdfa_rt_depth_(rt, state);
    if (state == 0 && depth != 0) return 0;
    if (state >= rt->first_accepting) {
        const uint32_t pattern = kmpdfa_rt_word_(rt->first_pattern, state - rt->first_accepting);
        if (pattern >= rt->pattern_count || kmpdfa_rt_length_(rt, pattern) > depth) return 0;
    }
    if (rt->layout == KMPDFA_RT_FAILURE_) {
        return state == 0 || kmpdfa_rt_cell_(rt, rt->cells, state) < state;
    }
    for (uint32_t column = 0; column < rt->column_count; ++column) {
        const uint32_t target = kmpdfa_rt_cell_(rt, rt->cells, state * rt->column_count + column);
        if (target >= rt->state_count || kmpdfa_rt_depth_(rt, target) > depth + 1) return 0;
    }
    return 1;
}

static inline int kmpdfa_rt_is_safe_(const uint8_t* image) {
    const uint32_t cell_bytes = kmpdfa_rt_number_(image + KMPDFA_RT_CELL_BYTES_, 2);
    const uint32_t pattern_bytes = kmpdfa_rt_number_(image + KMPDFA_RT_PATTERN_BYTES_, 4);
    kmpdfa_rt rt;
    if (kmpdfa_rt_number_(image + KMPDFA_RT_VERSION_, 2) != 1) return 0;
    if (cell_bytes != 1 && cell_bytes != 2 && cell_bytes != 4) return 0;
    if (!kmpdfa_rt_adds_up_(image)) return 0;
    kmpdfa_rt_locate_(&rt, image);
    if (!kmpdfa_rt_shape_is_safe_(&rt, pattern_bytes)) return 0;
    if (!kmpdfa_rt_patterns_are_safe_(&rt, pattern_bytes)) return 0;
    for (kmpdfa_rt_state state = 0; state < rt.state_count; ++state) {
        if (!kmpdfa_rt_state_is_safe_(&rt, state)) return 0;
    }
    return 1;
}

static inline kmpdfa_rt_status kmpdfa_rt_open(kmpdfa_rt* rt, const void* image, size_t size) {
    const uint8_t* const bytes = KMPDFA_RT_CAST_(const uint8_t*, image);
    const uint32_t magic = 0x4146444B; /* KDFA */
    uint32_t stated;
    for (size_t at = 0; at < 4 && at < size; ++at) {
        if (bytes[at] != ((magic >> (8 * at)) & 0xFF)) return KMPDFA_RT_NOT_AN_IMAGE;
    }
    if (size < KMPDFA_RT_HEADER_END_) return KMPDFA_RT_IMAGE_TRUNCATED;
    if (kmpdfa_rt_number_(bytes + KMPDFA_RT_VERSION_, 2) > 1) return KMPDFA_RT_IMAGE_TOO_NEW;

    stated = kmpdfa_rt_number_(bytes + KMPDFA_RT_SIZE_, 4);
    if (stated > size && kmpdfa_rt_adds_up_(bytes)) return KMPDFA_RT_IMAGE_TRUNCATED;
    if (stated > size || stated < KMPDFA_RT_HEADER_END_ + 4 ||
        kmpdfa_rt_crc32_(bytes, stated - 4) != kmpdfa_rt_number_(bytes + (stated - 4), 4)) {
        return KMPDFA_RT_IMAGE_ALTERED;
    }
    if (!kmpdfa_rt_is_safe_(bytes)) return KMPDFA_RT_IMAGE_INVALID;
    kmpdfa_rt_locate_(rt, bytes);
    return KMPDFA_RT_OK;
}

#undef KMPDFA_RT_CAST_

#endif
