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
 *
 * Macros that you may define, alike in every file that shares a kmpdfa_rt:
 *   KMPDFA_RT_LAYOUT      as one of the four layouts below: leave out the code for the others
 *   KMPDFA_RT_CELL_BYTES  as 1, 2 or 4: leave out the code for other widths of cell
 *   KMPDFA_RT_CLASS_SETS  open any set of class patterns; see kmpdfa_rt_match_after
 *   KMPDFA_RT_PROGMEM     on AVR, images are in program memory
 *   KMPDFA_RT_READ_BYTE   as your function from a uint32_t address to the byte there, for flash
 *                         that is not mapped; it must give the same byte each time
 *   KMPDFA_READ_WORDS     read only aligned little-endian words; the default on the ESP8266
 */
#ifndef KMPDFA_RT_H
#define KMPDFA_RT_H

#include <stddef.h>
#include <stdint.h>

/* KMPDFA_RT_FAR_ reads a byte of an image that no pointer can reach. */
#ifdef KMPDFA_RT_READ_BYTE
#define KMPDFA_RT_FAR_(at) KMPDFA_RT_CAST_(uint8_t, KMPDFA_RT_READ_BYTE(at))
#elif defined(KMPDFA_RT_PROGMEM) && defined(__AVR__)
#include <avr/pgmspace.h>
#if FLASHEND > 0xFFFF
#define KMPDFA_RT_FAR_(at) pgm_read_byte_far(at)
#endif
#endif

/* SDCC inlines every call of an inline function, and then never finishes compiling the result. */
#ifdef __SDCC
#pragma save
#pragma disable_warning 110 /* These two are about code that the macros above leave out. */
#pragma disable_warning 126
#define inline
#endif

/* Where an image lies, and a byte of it. */
#ifdef KMPDFA_RT_FAR_
typedef uint32_t kmpdfa_rt_image, kmpdfa_rt_address; /* On AVR, from pgm_get_far_address. */
#else
typedef const void* kmpdfa_rt_image;
typedef const uint8_t* kmpdfa_rt_address;
#endif

/* Except for the last, the numbers are those of kmpdfa_status and kmpdfa::ErrorCode. */
typedef enum kmpdfa_rt_status {
    KMPDFA_RT_OK = 0,
    KMPDFA_RT_UNSUPPORTED_LAYOUT = 6, /* The macros above leave out what the image needs. */
    KMPDFA_RT_NOT_AN_IMAGE = 7,
    KMPDFA_RT_IMAGE_TRUNCATED = 8,
    KMPDFA_RT_IMAGE_ALTERED = 9,  /* The checksum is wrong. */
    KMPDFA_RT_IMAGE_TOO_NEW = 10, /* A later release wrote it. */
    KMPDFA_RT_IMAGE_INVALID = 11, /* The checksum is right, but the table is not safe to walk. */
    KMPDFA_RT_IS_SNAPSHOT = 13    /* A snapshot (*.kdfs), which only the library opens. */
} kmpdfa_rt_status;

/* The failure layout has one form for a lone pattern, and one for a set. */
enum { KMPDFA_RT_DENSE = 1, KMPDFA_RT_CLASSES, KMPDFA_RT_FAILURE, KMPDFA_RT_FAILURE_SET };

/* All that a search remembers. 0 is the start; any other value must come from the same image. */
typedef uint32_t kmpdfa_rt_state;

/* An open image. A search does not change it, so searches can share one. Its first fields mirror
 * the image's header. Only image_size, state_count and pattern_count are public. */
typedef struct kmpdfa_rt {
    uint32_t kind; /* The version, the layout and the flags. */
    uint32_t image_size;
    uint32_t state_count;
    uint32_t first_accepting;
    uint32_t pattern_count;
    uint32_t pattern_bytes;
    uint32_t row; /* The cells in a row, and in the high 16 bits their width. */
    uint32_t more_reports;
    uint32_t choice_bytes;
    kmpdfa_rt_address at[8]; /* Where each section begins. */
} kmpdfa_rt;

/* Checks the image that begins the `size` bytes at `image`, in time linear in it. Bytes after its
 * end, such as the rest of a flash slot, are ignored. It must not move or change while `rt` is in
 * use. So an update must be received into a second slot: a refusal leaves `rt` as it was, and the
 * old table then still works.
 *
 * With any image that is accepted, every function here returns and reads only within the image,
 * and no match is longer than the input since state 0. */
static inline kmpdfa_rt_status kmpdfa_rt_open(kmpdfa_rt* rt, kmpdfa_rt_image image, size_t size);

/* The state after one more byte. O(1); amortised, in the failure layout. */
static inline kmpdfa_rt_state kmpdfa_rt_step(const kmpdfa_rt* rt, kmpdfa_rt_state state,
                                             uint8_t byte);

/* Steps through `data`, and stops right after a match. Returns the bytes consumed. */
static inline size_t kmpdfa_rt_scan(const kmpdfa_rt* rt, kmpdfa_rt_state* state,
                                    const uint8_t* data, size_t size);

/* The index of the first pattern that ends in `state` (the longest, then the lowest), or -1. */
static inline int32_t kmpdfa_rt_match(const kmpdfa_rt* rt, kmpdfa_rt_state state);

/* The pattern after `pattern` among those that end in `state`, or -1, in time linear in those
 * before it. Here and below, `pattern` is from 0 to pattern_count - 1. */
static inline int32_t kmpdfa_rt_match_after(const kmpdfa_rt* rt, kmpdfa_rt_state state,
                                            int32_t pattern);

/* The same in O(1), and without the state. In some sets of class patterns the answer depends on the
 * state, so those are opened only with KMPDFA_RT_CLASS_SETS, which takes this function away. */
#ifndef KMPDFA_RT_CLASS_SETS
static inline int32_t kmpdfa_rt_next_match(const kmpdfa_rt* rt, int32_t pattern);
#endif

/* A pattern's bytes as they were given, with no NUL after them, and their number. For a class
 * pattern, they are one text that it matches. */
static inline kmpdfa_rt_address kmpdfa_rt_pattern(const kmpdfa_rt* rt, int32_t pattern);
static inline size_t kmpdfa_rt_pattern_length(const kmpdfa_rt* rt, int32_t pattern);

/* The implementation. Names that end in an underscore are private. */

#ifdef __cplusplus
#define KMPDFA_RT_CAST_(type, value) static_cast<type>(value)
#else
#define KMPDFA_RT_CAST_(type, value) ((type)(value))
#endif

/* One step function serves all layouts and widths. Inlined with constants, it shrinks to the code
 * for one. What the checks share is kept out of line, since GCC's inlining would cost flash. */
#ifdef __GNUC__
#define KMPDFA_RT_INLINE_ static inline __attribute__((__always_inline__))
#define KMPDFA_RT_SHARED_ static __attribute__((__noinline__, __unused__))
#else
#define KMPDFA_RT_INLINE_ static inline
#define KMPDFA_RT_SHARED_ static inline
#endif

/* These are constants if the program defines their macros, and otherwise are read from `rt`. */
#ifdef KMPDFA_RT_LAYOUT
#define KMPDFA_RT_LAYOUT_ (KMPDFA_RT_LAYOUT)
#else
#define KMPDFA_RT_LAYOUT_ (rt->kind >> 16 & 0xFF)
#endif
#ifdef KMPDFA_RT_CELL_BYTES
#define KMPDFA_RT_WIDTH_ (KMPDFA_RT_CELL_BYTES)
#else
#define KMPDFA_RT_WIDTH_ (rt->row >> 16)
#endif
#ifdef KMPDFA_RT_CLASS_SETS
#define KMPDFA_RT_CLASS_SETS_ 1
#else
#define KMPDFA_RT_CLASS_SETS_ 0
#endif

#define KMPDFA_RT_IS_(name) (KMPDFA_RT_LAYOUT_ == KMPDFA_RT_##name)
#define KMPDFA_RT_AT_(section) (rt->at[KMPDFA_RT_##section##_])

/* The sections. The first is the class map, or the labels. */
enum {
    KMPDFA_RT_BYTES_,
    KMPDFA_RT_CELLS_,
    KMPDFA_RT_DEPTHS_,
    KMPDFA_RT_FIRST_REPORT_,
    KMPDFA_RT_NEXT_REPORT_, /* The section "more patterns" follows it. */
    KMPDFA_RT_STARTS_,
    KMPDFA_RT_PATTERNS_,
    KMPDFA_RT_CHOICES_,
    KMPDFA_RT_SECTIONS_
};

KMPDFA_RT_INLINE_ uint32_t kmpdfa_rt_byte_(kmpdfa_rt_address at) {
#ifdef KMPDFA_RT_FAR_
    return KMPDFA_RT_FAR_(at);
#elif defined(KMPDFA_RT_PROGMEM) && defined(__AVR__)
    return pgm_read_byte(at);
#elif defined(KMPDFA_READ_WORDS) || (defined(__XTENSA_CALL0_ABI__) && defined(__XTENSA_EL__))
    typedef uint32_t __attribute__((__may_alias__)) any_word;
    const size_t place = (uintptr_t)at % 4;
    uint32_t word = *(const any_word*)(const void*)(at - place);
    __asm__("" : "+r"(word)); /* Or the compiler narrows the load again. */
    return (word >> (8 * place)) & 0xFF;
#else
    return *at;
#endif
}

static inline uint32_t kmpdfa_rt_number_(kmpdfa_rt_address at, size_t width) {
    uint32_t value = 0;
    while (width > 0) value = (value << 8) | kmpdfa_rt_byte_(at + --width);
    return value;
}

static inline uint32_t kmpdfa_rt_word_(kmpdfa_rt_address words, uint32_t index) {
    return kmpdfa_rt_number_(words + index * 4, 4);
}

KMPDFA_RT_INLINE_ uint32_t kmpdfa_rt_cell_(kmpdfa_rt_address cells, uint32_t index,
                                           uint32_t width) {
    const kmpdfa_rt_address at = cells + index * width;
    if (width == 1) return kmpdfa_rt_byte_(at);
    if (width == 2) return kmpdfa_rt_byte_(at) | kmpdfa_rt_byte_(at + 1) << 8;
    return kmpdfa_rt_word_(cells, index);
}

/* Whether `byte` is the label, or its other case where case is ignored. */
KMPDFA_RT_INLINE_ int kmpdfa_rt_fits_(const kmpdfa_rt* rt, kmpdfa_rt_address label, uint32_t byte) {
    const uint32_t difference = kmpdfa_rt_byte_(label) ^ byte;
    return difference == 0 ||
           (difference == 0x20 && rt->kind >> 24 != 0 && (byte | 0x20) - 0x61 < 26);
}

KMPDFA_RT_INLINE_ uint32_t kmpdfa_rt_step_as_(const kmpdfa_rt* rt, uint32_t layout, uint32_t width,
                                              uint32_t state, uint32_t byte) {
    if (layout == KMPDFA_RT_DENSE) {
        return kmpdfa_rt_cell_(KMPDFA_RT_AT_(CELLS), state * 256 + byte, width);
    }
    if (layout == KMPDFA_RT_CLASSES) {
        const uint32_t column = kmpdfa_rt_byte_(KMPDFA_RT_AT_(BYTES) + byte);
        return kmpdfa_rt_cell_(KMPDFA_RT_AT_(CELLS), state * (rt->row & 0xFFFF) + column, width);
    }
    if (layout == KMPDFA_RT_FAILURE) {
        if (state == rt->first_accepting) {
            state = kmpdfa_rt_cell_(KMPDFA_RT_AT_(CELLS), state, width);
        }
        while (!kmpdfa_rt_fits_(rt, KMPDFA_RT_AT_(PATTERNS) + state, byte)) {
            if (state == 0) return 0;
            state = kmpdfa_rt_cell_(KMPDFA_RT_AT_(CELLS), state, width);
        }
        return state + 1;
    }
    state = kmpdfa_rt_cell_(KMPDFA_RT_AT_(CELLS), 2 * state, width);
    while (state != 0 && !kmpdfa_rt_fits_(rt, KMPDFA_RT_AT_(BYTES) + state, byte)) {
        state = kmpdfa_rt_cell_(KMPDFA_RT_AT_(CELLS), 2 * state + 1, width);
    }
    return state;
}

static inline kmpdfa_rt_state kmpdfa_rt_step(const kmpdfa_rt* rt, kmpdfa_rt_state state,
                                             uint8_t byte) {
    return kmpdfa_rt_step_as_(rt, KMPDFA_RT_LAYOUT_, KMPDFA_RT_WIDTH_, state, byte);
}

KMPDFA_RT_INLINE_ size_t kmpdfa_rt_scan_as_(const kmpdfa_rt* rt, uint32_t layout, uint32_t width,
                                            uint32_t* state, const uint8_t* data, size_t size) {
    uint32_t now = *state;
    size_t consumed = 0;
    while (consumed != size) {
        now = kmpdfa_rt_step_as_(rt, layout, width, now, data[consumed++]);
        if (now >= rt->first_accepting) break;
    }
    *state = now;
    return consumed;
}

static inline size_t kmpdfa_rt_scan(const kmpdfa_rt* rt, kmpdfa_rt_state* state,
                                    const uint8_t* data, size_t size) {
    /* The commonest forms get a loop each; the rest share one that asks at every byte. */
#define KMPDFA_RT_SCAN_IF_(name, width)                     \
    if (KMPDFA_RT_IS_(name) && KMPDFA_RT_WIDTH_ == (width)) \
    return kmpdfa_rt_scan_as_(rt, KMPDFA_RT_##name, width, state, data, size)
    KMPDFA_RT_SCAN_IF_(DENSE, 1);
    KMPDFA_RT_SCAN_IF_(DENSE, 2);
    KMPDFA_RT_SCAN_IF_(CLASSES, 1);
    KMPDFA_RT_SCAN_IF_(CLASSES, 2);
    KMPDFA_RT_SCAN_IF_(FAILURE, 1);
    KMPDFA_RT_SCAN_IF_(FAILURE, 2);
    KMPDFA_RT_SCAN_IF_(FAILURE_SET, 1);
    return kmpdfa_rt_scan_as_(rt, KMPDFA_RT_LAYOUT_, KMPDFA_RT_WIDTH_, state, data, size);
}

/* A report's pattern. Their numbers differ only in images that need KMPDFA_RT_CLASS_SETS. */
static inline uint32_t kmpdfa_rt_pattern_of_(const kmpdfa_rt* rt, uint32_t report) {
    if (!KMPDFA_RT_CLASS_SETS_ || report < rt->pattern_count) return report;
    return kmpdfa_rt_word_(KMPDFA_RT_AT_(NEXT_REPORT), rt->more_reports + report);
}

static inline int32_t kmpdfa_rt_index_(const kmpdfa_rt* rt, uint32_t report) {
    return report == 0xFFFFFFFF ? -1 : KMPDFA_RT_CAST_(int32_t, kmpdfa_rt_pattern_of_(rt, report));
}

static inline uint32_t kmpdfa_rt_report_at_(const kmpdfa_rt* rt, uint32_t state) {
    if (state < rt->first_accepting) return 0xFFFFFFFF;
    return kmpdfa_rt_word_(KMPDFA_RT_AT_(FIRST_REPORT), state - rt->first_accepting);
}

static inline int32_t kmpdfa_rt_match(const kmpdfa_rt* rt, kmpdfa_rt_state state) {
    return kmpdfa_rt_index_(rt, kmpdfa_rt_report_at_(rt, state));
}

static inline int32_t kmpdfa_rt_match_after(const kmpdfa_rt* rt, kmpdfa_rt_state state,
                                            int32_t pattern) {
    uint32_t report = kmpdfa_rt_report_at_(rt, state);
    int32_t passed = -1;
    while (report != 0xFFFFFFFF && passed != pattern) {
        passed = kmpdfa_rt_index_(rt, report);
        report = kmpdfa_rt_word_(KMPDFA_RT_AT_(NEXT_REPORT), report);
    }
    return kmpdfa_rt_index_(rt, report);
}

#ifndef KMPDFA_RT_CLASS_SETS
static inline int32_t kmpdfa_rt_next_match(const kmpdfa_rt* rt, int32_t pattern) {
    const uint32_t report = KMPDFA_RT_CAST_(uint32_t, pattern);
    return kmpdfa_rt_index_(rt, kmpdfa_rt_word_(KMPDFA_RT_AT_(NEXT_REPORT), report));
}
#endif

static inline kmpdfa_rt_address kmpdfa_rt_pattern(const kmpdfa_rt* rt, int32_t pattern) {
    return KMPDFA_RT_AT_(PATTERNS) +
           kmpdfa_rt_word_(KMPDFA_RT_AT_(STARTS), KMPDFA_RT_CAST_(uint32_t, pattern));
}

KMPDFA_RT_SHARED_ uint32_t kmpdfa_rt_length_(const kmpdfa_rt* rt, uint32_t pattern) {
    return kmpdfa_rt_word_(KMPDFA_RT_AT_(STARTS), pattern + 1) -
           kmpdfa_rt_word_(KMPDFA_RT_AT_(STARTS), pattern);
}

static inline size_t kmpdfa_rt_pattern_length(const kmpdfa_rt* rt, int32_t pattern) {
    const uint32_t length = kmpdfa_rt_length_(rt, KMPDFA_RT_CAST_(uint32_t, pattern));
    return KMPDFA_RT_CAST_(size_t, length);
}

/* Bit by bit: a lookup table would take more flash than many images do. */
static inline uint32_t kmpdfa_rt_crc32_(kmpdfa_rt_address bytes, uint32_t size) {
    uint32_t crc = 0xFFFFFFFF;
    for (; size > 0; --size) {
        crc ^= kmpdfa_rt_byte_(bytes++);
        for (int bit = 0; bit < 8; ++bit) crc = (crc & 1) != 0 ? crc >> 1 ^ 0xEDB88320 : crc >> 1;
    }
    return ~crc;
}

static inline uint32_t kmpdfa_rt_columns_(const kmpdfa_rt* rt) {
    if (KMPDFA_RT_IS_(CLASSES)) return rt->row & 0xFFFF;
    return KMPDFA_RT_IS_(DENSE) ? 256 : KMPDFA_RT_IS_(FAILURE) ? 1 : 2;
}

static inline int kmpdfa_rt_has_depths_(const kmpdfa_rt* rt) {
    if (KMPDFA_RT_LAYOUT_ >= KMPDFA_RT_FAILURE) return KMPDFA_RT_IS_(FAILURE_SET);
    return (rt->pattern_count >> 1 | rt->choice_bytes) != 0;
}

/* Reads the header, finds the sections, and tells whether they add up to the image's size. Each
 * count must be below 2^28, with the states that accept and the others counted apart. Then only the
 * size of the cells can overflow, and kmpdfa_rt_states_are_safe_ detects that. */
static inline int kmpdfa_rt_locate_(kmpdfa_rt* rt, kmpdfa_rt_address image) {
    uint32_t used = 24 + 8 * kmpdfa_rt_byte_(image + 4); /* A header has 32 or 40 bytes. */
    uint32_t sizes[KMPDFA_RT_SECTIONS_], states, accepting;
    for (uint32_t at = 0; at <= offsetof(kmpdfa_rt, choice_bytes); at += 4) {
        void* const field = KMPDFA_RT_CAST_(char*, KMPDFA_RT_CAST_(void*, rt)) + at;
        *KMPDFA_RT_CAST_(uint32_t*, field) = at + 4 < used ? kmpdfa_rt_word_(image + at, 1) : 0;
    }
    states = rt->state_count;
    accepting = states - rt->first_accepting;
    sizes[KMPDFA_RT_BYTES_] = KMPDFA_RT_IS_(CLASSES) ? 256 : KMPDFA_RT_IS_(FAILURE_SET) * states;
    sizes[KMPDFA_RT_CELLS_] = states * KMPDFA_RT_WIDTH_ * kmpdfa_rt_columns_(rt);
    sizes[KMPDFA_RT_DEPTHS_] = kmpdfa_rt_has_depths_(rt) ? states * KMPDFA_RT_WIDTH_ : 0;
    sizes[KMPDFA_RT_FIRST_REPORT_] = accepting * 4;
    sizes[KMPDFA_RT_NEXT_REPORT_] = (rt->pattern_count + rt->more_reports * 2) * 4;
    sizes[KMPDFA_RT_STARTS_] = (rt->pattern_count + 1) * 4;
    sizes[KMPDFA_RT_PATTERNS_] = rt->pattern_bytes;
    sizes[KMPDFA_RT_CHOICES_] = rt->choice_bytes;
    if ((rt->first_accepting | (accepting - 1) | rt->pattern_count | rt->more_reports) >> 28 != 0) {
        return 0;
    }
    for (size_t section = 0; section < KMPDFA_RT_SECTIONS_; ++section) {
        rt->at[section] = image + used;
        used += sizes[section];
        if (used < sizes[section]) return 0;
    }
    return used == rt->image_size - 4;
}

static inline uint32_t kmpdfa_rt_depth_(const kmpdfa_rt* rt, uint32_t state) {
    if (KMPDFA_RT_IS_(FAILURE)) return state;
    if (!KMPDFA_RT_IS_(FAILURE_SET) && KMPDFA_RT_AT_(DEPTHS) == KMPDFA_RT_AT_(FIRST_REPORT)) {
        return state;
    }
    return kmpdfa_rt_cell_(KMPDFA_RT_AT_(DEPTHS), state, KMPDFA_RT_WIDTH_);
}

/* The header's fields have known values, and every byte selects a column. */
static inline int kmpdfa_rt_shape_is_safe_(const kmpdfa_rt* rt) {
    if (rt->kind >> 25 != 0 || KMPDFA_RT_LAYOUT_ - 1 >= KMPDFA_RT_FAILURE_SET) return 0;
    if (KMPDFA_RT_WIDTH_ != 1 && KMPDFA_RT_WIDTH_ != 2 && KMPDFA_RT_WIDTH_ != 4) return 0;
    for (size_t byte = 256; KMPDFA_RT_IS_(CLASSES) && byte-- > 0;) {
        if (kmpdfa_rt_byte_(KMPDFA_RT_AT_(BYTES) + byte) >= kmpdfa_rt_columns_(rt)) return 0;
    }
    return !KMPDFA_RT_IS_(FAILURE) || rt->state_count - 1 == rt->pattern_bytes;
}

static inline uint32_t kmpdfa_rt_report_count_(const kmpdfa_rt* rt) {
    return rt->pattern_count + KMPDFA_RT_CLASS_SETS_ * rt->more_reports;
}

/* The patterns lie in the image, and each chain of reports ends: a link leads to a shorter pattern,
 * or to a later one of the same length. */
static inline int kmpdfa_rt_reports_are_safe_(const kmpdfa_rt* rt) {
    const uint32_t count = kmpdfa_rt_report_count_(rt);
    for (uint32_t report = 0; KMPDFA_RT_CLASS_SETS_ && report < count; ++report) {
        if (kmpdfa_rt_pattern_of_(rt, report) >= rt->pattern_count) return 0;
    }
    for (uint32_t report = count; report-- > 0;) {
        const uint32_t pattern = kmpdfa_rt_pattern_of_(rt, report);
        const uint32_t length = kmpdfa_rt_length_(rt, pattern);
        const uint32_t end = kmpdfa_rt_word_(KMPDFA_RT_AT_(STARTS), pattern + 1);
        uint32_t next = kmpdfa_rt_word_(KMPDFA_RT_AT_(NEXT_REPORT), report);
        /* A pattern that is empty, or ends before it starts, makes `length - 1` wrap round. */
        if (length - 1 >= end || end > rt->pattern_bytes) return 0;
        if (next == 0xFFFFFFFF) continue;
        if (next >= count) return 0;
        next = kmpdfa_rt_pattern_of_(rt, next);
        if (kmpdfa_rt_length_(rt, next) > length - (next <= pattern)) return 0;
    }
    return 1;
}

/* In the failure layout, the last cell of a row is the `target` to try next. For each step to end,
 * it must be less deep than `state`, or in a set as deep with a higher label. */
static inline int kmpdfa_rt_falls_(const kmpdfa_rt* rt, uint32_t state, uint32_t target) {
    const kmpdfa_rt_address labels = KMPDFA_RT_AT_(BYTES);
    const uint32_t is_higher = KMPDFA_RT_IS_(FAILURE_SET) &&
                               kmpdfa_rt_byte_(labels + target) > kmpdfa_rt_byte_(labels + state);
    return state == 0 || kmpdfa_rt_depth_(rt, target) < kmpdfa_rt_depth_(rt, state) + is_higher;
}

/* Cells lead to states. None leads more than one deeper, and no pattern is longer than its state is
 * deep, so no match begins before the input. */
static inline int kmpdfa_rt_states_are_safe_(const kmpdfa_rt* rt) {
    kmpdfa_rt_address cell = KMPDFA_RT_AT_(CELLS);
    for (uint32_t state = 0; state < rt->state_count; ++state) {
        const uint32_t depth = kmpdfa_rt_depth_(rt, state);
        uint32_t target = 0;
        if (state >= rt->first_accepting) {
            const uint32_t report = kmpdfa_rt_report_at_(rt, state);
            if (report >= kmpdfa_rt_report_count_(rt)) return 0;
            if (kmpdfa_rt_length_(rt, kmpdfa_rt_pattern_of_(rt, report)) > depth) return 0;
        }
        for (uint32_t left = kmpdfa_rt_columns_(rt); left > 0; --left, cell += KMPDFA_RT_WIDTH_) {
            if (KMPDFA_RT_LAYOUT_ < KMPDFA_RT_FAILURE && cell >= KMPDFA_RT_AT_(DEPTHS)) return 0;
            target = kmpdfa_rt_cell_(cell, 0, KMPDFA_RT_WIDTH_);
            if (target >= rt->state_count || kmpdfa_rt_depth_(rt, target) > depth + 1) return 0;
        }
        if (state == 0 && depth != 0) return 0;
        if (KMPDFA_RT_LAYOUT_ >= KMPDFA_RT_FAILURE && !kmpdfa_rt_falls_(rt, state, target)) {
            return 0;
        }
    }
    return 1;
}

/* Fills `rt`, even for an image that it refuses. */
static inline kmpdfa_rt_status kmpdfa_rt_check_(kmpdfa_rt* rt, kmpdfa_rt_address image,
                                                size_t size) {
    const uint32_t residue = 0x2144DF1C; /* The CRC of any bytes followed by their CRC. */
    uint32_t magic = 0x4146444B;         /* KDFA */
    int adds_up;
    for (size_t at = 0; magic != 0 && at < size; ++at, magic >>= 8) {
        if (kmpdfa_rt_byte_(image + at) != (magic & 0xFF)) return KMPDFA_RT_NOT_AN_IMAGE;
    }
    if (size < 40) return KMPDFA_RT_IMAGE_TRUNCATED;
    adds_up = kmpdfa_rt_locate_(rt, image);
    if ((rt->kind & 0xFFFF) == 3) return KMPDFA_RT_IS_SNAPSHOT;
    if ((rt->kind & 0xFFFF) > 2) return KMPDFA_RT_IMAGE_TOO_NEW;
    /* NOLINTNEXTLINE(misc-redundant-expression): the sides differ in a program that opts in */
    if (KMPDFA_RT_LAYOUT_ != (rt->kind >> 16 & 0xFF) || KMPDFA_RT_WIDTH_ != rt->row >> 16) {
        return KMPDFA_RT_UNSUPPORTED_LAYOUT;
    }
    if (rt->image_size > size) return adds_up ? KMPDFA_RT_IMAGE_TRUNCATED : KMPDFA_RT_IMAGE_ALTERED;
    if (kmpdfa_rt_crc32_(image, rt->image_size) != residue) return KMPDFA_RT_IMAGE_ALTERED;
    if (!adds_up) return KMPDFA_RT_IMAGE_INVALID;
    if (!KMPDFA_RT_CLASS_SETS_ && rt->more_reports != 0) return KMPDFA_RT_UNSUPPORTED_LAYOUT;
    return kmpdfa_rt_shape_is_safe_(rt) && kmpdfa_rt_reports_are_safe_(rt) &&
                   kmpdfa_rt_states_are_safe_(rt)
               ? KMPDFA_RT_OK
               : KMPDFA_RT_IMAGE_INVALID;
}

static inline kmpdfa_rt_status kmpdfa_rt_open(kmpdfa_rt* rt, kmpdfa_rt_image image, size_t size) {
    const kmpdfa_rt_address bytes = KMPDFA_RT_CAST_(kmpdfa_rt_address, image);
    kmpdfa_rt trial;
    const kmpdfa_rt_status status = kmpdfa_rt_check_(&trial, bytes, size);
    if (status == KMPDFA_RT_OK) kmpdfa_rt_locate_(rt, bytes); /* A copy might call memcpy. */
    return status;
}

#ifdef __SDCC
#undef inline
#pragma restore
#endif

#endif
