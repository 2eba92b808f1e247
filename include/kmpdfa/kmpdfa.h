/* The C interface of libkmpdfa (C99, and C++ too). Each name means what its C++ namesake does.
 *
 *     kmpdfa_automaton* dfa;
 *     kmpdfa_error error;
 *     kmpdfa_match match;
 *     if (kmpdfa_compile("WINSTON", 7, NULL, &dfa, &error) != KMPDFA_OK) die(error.message);
 *     if (kmpdfa_find(dfa, text, size, 0, &match)) use(match.begin);
 *     kmpdfa_free(dfa);
 *
 * Bytes are a pointer and a size; NUL is ordinary, and the pointer may be NULL if the size is 0.
 * No pointer to the caller's memory is kept once a call returns, but by kmpdfa_view_snapshot.
 *
 * A function that returns a kmpdfa_status checks its arguments. If it fails, it leaves its result
 * NULL, so freeing that is harmless. `options` and `error` may always be NULL. Every other function
 * cannot fail, must be given live handles, and allocates nothing but what kmpdfa_prepare describes.
 */
#ifndef KMPDFA_KMPDFA_H
#define KMPDFA_KMPDFA_H

#include <stddef.h>
#include <stdint.h>

#include <kmpdfa/detail/visibility.hpp>

#ifdef __cplusplus
extern "C" {
#endif

/* The release of the library that is linked, as MAJOR.MINOR.PATCH. */
KMPDFA_API const char* kmpdfa_version(void);

/* ---- Errors ---- */

/* The positive numbers are those of kmpdfa::ErrorCode. Later releases may add more. */
typedef enum kmpdfa_status {
    KMPDFA_INTERNAL_ERROR = -2, /* A bug in kmpdfa. */
    KMPDFA_OUT_OF_MEMORY = -1,
    KMPDFA_OK = 0,
    KMPDFA_INVALID_ARGUMENT = 1,
    KMPDFA_EMPTY_PATTERN = 2,
    KMPDFA_EMPTY_SET = 3,
    KMPDFA_PATTERN_TOO_LONG = 4,
    KMPDFA_TABLE_TOO_LARGE = 5,
    KMPDFA_UNSUPPORTED_LAYOUT = 6,
    KMPDFA_NOT_AN_IMAGE = 7, /* This and the next four also serve for snapshots. */
    KMPDFA_IMAGE_TRUNCATED = 8,
    KMPDFA_IMAGE_ALTERED = 9,
    KMPDFA_IMAGE_TOO_NEW = 10,
    KMPDFA_IMAGE_INVALID = 11,
    KMPDFA_IO_FAILED = 12
} kmpdfa_status;

/* Written by every call that is given it. */
typedef struct kmpdfa_error {
    char message[512]; /* One line that names the cause and ends in NUL; empty after a success. */
} kmpdfa_error;

/* A few fixed words for a status, never NULL. A kmpdfa_error says more. */
KMPDFA_API const char* kmpdfa_status_message(kmpdfa_status status);

/* ---- Compiling ---- */

/* A compiled pattern or set. It is immutable, so threads may share it. */
typedef struct kmpdfa_automaton kmpdfa_automaton;

typedef struct kmpdfa_bytes {
    const void* data;
    size_t size;
} kmpdfa_bytes;

typedef enum kmpdfa_layout {
    KMPDFA_LAYOUT_AUTOMATIC = 0,
    KMPDFA_LAYOUT_DENSE = 1,
    KMPDFA_LAYOUT_CLASSES = 2,
    KMPDFA_LAYOUT_FAILURE = 3,
    KMPDFA_LAYOUT_PIECES = 4, /* No table: any patterns fit; no checkpoint, image or graph. */
    KMPDFA_LAYOUT_PACKED = 5  /* For generated headers. Searched as AUTOMATIC is; no image. */
} kmpdfa_layout;

typedef enum kmpdfa_strategy {
    KMPDFA_STRATEGY_AUTOMATIC = 0,
    KMPDFA_STRATEGY_WALK = 1
} kmpdfa_strategy;

/* How patterns are spelled. */
typedef enum kmpdfa_syntax {
    KMPDFA_SYNTAX_BYTES = 0,
    KMPDFA_SYNTAX_HEX = 1,  /* With wildcards and choices: "4D 5A ?? 5? (30-39|5F) [4]". */
    KMPDFA_SYNTAX_IUPAC = 2 /* DNA: "WGATAR". */
} kmpdfa_syntax;

/* In each struct of options, set struct_size to its sizeof; 0 in any other field is the default.
 * Later releases add fields at the end, and an earlier library takes them as long as they are 0. */
typedef struct kmpdfa_options {
    uint32_t struct_size;
    uint32_t ignore_case;     /* Not 0: fold the ASCII letters. */
    uint32_t layout;          /* A kmpdfa_layout. */
    uint32_t strategy;        /* A kmpdfa_strategy. */
    uint64_t max_table_bytes; /* A larger one is refused; 0 is 800 MiB, less for classes. */
    uint32_t whole_words;     /* Not 0: no word character may touch an occurrence. */
    uint32_t unicode_case;    /* Not 0: fold the case of all letters in UTF-8. */
    uint32_t syntax;          /* A kmpdfa_syntax. */
    uint32_t alignment;       /* An occurrence must begin at a multiple of this; 0 means 1. */
} kmpdfa_options;

/* Compiles one pattern, in time linear in its table. */
KMPDFA_API kmpdfa_status kmpdfa_compile(const void* pattern, size_t size,
                                        const kmpdfa_options* options, kmpdfa_automaton** result,
                                        kmpdfa_error* error);

/* Compiles `count` patterns into one automaton. A match names its pattern by its index here. */
KMPDFA_API kmpdfa_status kmpdfa_compile_set(const kmpdfa_bytes* patterns, size_t count,
                                            const kmpdfa_options* options,
                                            kmpdfa_automaton** result, kmpdfa_error* error);

/* Each of the next four makes an automaton that shares the given one's table, and has one more test
 * of where an occurrence may stand. The tests combine, and come before the rule for overlaps. The
 * two automata are freed separately, in any order. */

/* The test of the option whole_words. */
KMPDFA_API kmpdfa_status kmpdfa_only_whole_words(const kmpdfa_automaton* automaton,
                                                 kmpdfa_automaton** result, kmpdfa_error* error);

/* An occurrence counts unless one of its ends lies between two word characters. Scripts that are
 * written without spaces have none. `extra` holds more word characters, in UTF-8. */
KMPDFA_API kmpdfa_status kmpdfa_at_word_edges(const kmpdfa_automaton* automaton, const void* extra,
                                              size_t size, kmpdfa_automaton** result,
                                              kmpdfa_error* error);

/* An occurrence counts if it begins the text or follows LF. */
KMPDFA_API kmpdfa_status kmpdfa_at_line_start(const kmpdfa_automaton* automaton,
                                              kmpdfa_automaton** result, kmpdfa_error* error);

/* An occurrence counts if it ends the text, or stands before LF or CR LF. */
KMPDFA_API kmpdfa_status kmpdfa_at_line_end(const kmpdfa_automaton* automaton,
                                            kmpdfa_automaton** result, kmpdfa_error* error);

/* This shares the table in the same way, and copies a name for each pattern, which graphs show. */
KMPDFA_API kmpdfa_status kmpdfa_named(const kmpdfa_automaton* automaton, const kmpdfa_bytes* names,
                                      size_t count, kmpdfa_automaton** result, kmpdfa_error* error);

/* Takes NULL too. The automaton's streams stay usable. */
KMPDFA_API void kmpdfa_free(kmpdfa_automaton* automaton);

/* A pattern's bytes, or one match of a class pattern, with no NUL after it, until the automaton is
 * freed. Past the last pattern, data is NULL. */
KMPDFA_API kmpdfa_bytes kmpdfa_pattern(const kmpdfa_automaton* automaton, size_t index);

/* The same for a pattern's name, whose size is 0 if it has none. */
KMPDFA_API kmpdfa_bytes kmpdfa_name(const kmpdfa_automaton* automaton, size_t index);

KMPDFA_API size_t kmpdfa_pattern_count(const kmpdfa_automaton* automaton);
KMPDFA_API size_t kmpdfa_max_length(const kmpdfa_automaton* automaton);

/* Both are 0 in KMPDFA_LAYOUT_PIECES. */
KMPDFA_API size_t kmpdfa_state_count(const kmpdfa_automaton* automaton);
KMPDFA_API size_t kmpdfa_table_bytes(const kmpdfa_automaton* automaton);

/* ---- Searching, in time linear in the text plus the matches ---- */

/* An occurrence at the byte offsets [begin, end). */
typedef struct kmpdfa_match {
    uint64_t begin;
    uint64_t end;
    size_t pattern;
} kmpdfa_match;

/* A function that returns a kmpdfa_status refuses any other number. The searches cannot fail, and
 * take it as KMPDFA_OVERLAP_NO; kmpdfa_prepare tells whether the linked library knows a rule. */
typedef enum kmpdfa_overlap {
    KMPDFA_OVERLAP_YES = 0, /* Every occurrence: by end, then the longer, then the lower index. */
    KMPDFA_OVERLAP_NO = 1,  /* The first of that order, after which the search restarts. */
    KMPDFA_OVERLAP_LONGEST = 2, /* The leftmost; there the longest, then the lowest index. */
    KMPDFA_OVERLAP_FIRST = 3,   /* The leftmost; there the lowest index. */
    KMPDFA_OVERLAP_MERGE = 4    /* One range for occurrences that share a byte. */
} kmpdfa_overlap;

/* The last three rules, and the tests of where a match may stand, need memory of their own for a
 * large and deeply nested set. A search takes it on first use, and aborts if there is none. This
 * takes it now, for one search at a time. */
KMPDFA_API kmpdfa_status kmpdfa_prepare(const kmpdfa_automaton* automaton, kmpdfa_overlap overlap,
                                        kmpdfa_error* error);

enum { KMPDFA_PROCEED = 0, KMPDFA_STOP = 1 };

/* Returns KMPDFA_PROCEED; any other value stops the search. It must not leave by longjmp. */
typedef int (*kmpdfa_on_match)(const kmpdfa_match* match, void* context);

/* Whether a match begins at or after `from`. If so the one that ENDS first is stored, unless
 * `match` is NULL; its offsets count from the text's start. In a set another may begin sooner, so
 * to ask whether a text begins with a pattern, use kmpdfa_find_prefix. */
KMPDFA_API int kmpdfa_find(const kmpdfa_automaton* automaton, const void* text, size_t size,
                           size_t from, kmpdfa_match* match);

/* The same, for the first match under `overlap` of the text from `from` on. */
KMPDFA_API int kmpdfa_find_by(const kmpdfa_automaton* automaton, const void* text, size_t size,
                              size_t from, kmpdfa_overlap overlap, kmpdfa_match* match);

/* The same, for the last match of KMPDFA_OVERLAP_YES. It is sought from the text's end. */
KMPDFA_API int kmpdfa_find_last(const kmpdfa_automaton* automaton, const void* text, size_t size,
                                kmpdfa_match* match);

/* The same, for the longest match that begins the text, and for the longest that ends it. They read
 * no more than the longest pattern and the character beside it. */
KMPDFA_API int kmpdfa_find_prefix(const kmpdfa_automaton* automaton, const void* text, size_t size,
                                  kmpdfa_match* match);
KMPDFA_API int kmpdfa_find_suffix(const kmpdfa_automaton* automaton, const void* text, size_t size,
                                  kmpdfa_match* match);

/* memmem with a compiled needle: where the match of kmpdfa_find begins, or NULL. */
KMPDFA_API void* kmpdfa_memmem(const void* haystack, size_t size, const kmpdfa_automaton* needle);

KMPDFA_API uint64_t kmpdfa_count(const kmpdfa_automaton* automaton, const void* text, size_t size,
                                 kmpdfa_overlap overlap);

/* Scans the text and calls `on_match` for each match, until it stops. Returns the calls made. */
KMPDFA_API uint64_t kmpdfa_find_all(const kmpdfa_automaton* automaton, const void* text,
                                    size_t size, kmpdfa_overlap overlap, kmpdfa_on_match on_match,
                                    void* context);

/* ---- Streams ---- */

/* A search over chunks, with the same matches however the text is cut. It serves one thread at a
 * time. Offsets count from the stream's start. The last three rules, whole words, word edges and
 * line ends look ahead: a match waits until no further text can change it, so the text must end
 * with a finish. */
typedef struct kmpdfa_stream kmpdfa_stream;

/* All that a stream must remember, as plain numbers to keep in a file or send elsewhere. */
typedef struct kmpdfa_checkpoint {
    uint64_t offset;
    uint32_t state;
    uint32_t pending;
} kmpdfa_checkpoint;

KMPDFA_API kmpdfa_status kmpdfa_stream_new(const kmpdfa_automaton* automaton,
                                           kmpdfa_overlap overlap, kmpdfa_stream** result,
                                           kmpdfa_error* error);

/* Takes NULL too. */
KMPDFA_API void kmpdfa_stream_free(kmpdfa_stream* stream);

/* Calls `on_match` for each match that the chunk settles, and returns the bytes consumed: all, or
 * after a stop those up to the match's end, and any that it had to look ahead. Other matches in the
 * consumed bytes come first in the next feed, even of an empty chunk. `on_match` may read the
 * stream, but not change or free it. */
KMPDFA_API size_t kmpdfa_stream_feed(kmpdfa_stream* stream, const void* chunk, size_t size,
                                     kmpdfa_on_match on_match, void* context);

/* Ends the text: reports the matches that waited, resets, and returns 1. If `on_match` stops it
 * while more may wait, it returns 0 instead; call it again for those. */
KMPDFA_API int kmpdfa_stream_finish(kmpdfa_stream* stream, kmpdfa_on_match on_match, void* context);

/* Forgets the text so far, and goes on at `offset`. The last 4 bytes of the text `before` that
 * decide where a word or a line begins. */
KMPDFA_API void kmpdfa_stream_start_at(kmpdfa_stream* stream, uint64_t offset, const void* before,
                                       size_t size);

/* Forgets the text so far; offsets count from 0 again. */
KMPDFA_API void kmpdfa_stream_reset(kmpdfa_stream* stream);

/* The bytes consumed so far. */
KMPDFA_API uint64_t kmpdfa_stream_offset(const kmpdfa_stream* stream);

/* No match that is still to be reported begins before this offset. */
KMPDFA_API uint64_t kmpdfa_stream_settled(const kmpdfa_stream* stream);

/* Whether a checkpoint can hold all that the stream remembers, which may not be so while it looks
 * ahead. In KMPDFA_LAYOUT_PIECES it never is. If not, the checkpoint that it gives is refused. */
KMPDFA_API int kmpdfa_stream_can_save(const kmpdfa_stream* stream);

KMPDFA_API kmpdfa_checkpoint kmpdfa_stream_save(const kmpdfa_stream* stream);

/* Goes on from what a stream with the same patterns and overlap saved. Fails, and changes nothing,
 * if this automaton cannot have given the checkpoint. */
KMPDFA_API kmpdfa_status kmpdfa_stream_resume(kmpdfa_stream* stream,
                                              const kmpdfa_checkpoint* checkpoint,
                                              kmpdfa_error* error);

/* ---- Splitting and replacing, under any rule but KMPDFA_OVERLAP_YES ---- */

/* Delivers every byte of a stream exactly once and in order, as data or as part of a match. */
typedef struct kmpdfa_splitter kmpdfa_splitter;

/* Gets data, for which `match` is NULL, or a match. The bytes are the input's own, and last until
 * it returns; a merged range comes without them. After a match, it may stop as a kmpdfa_on_match
 * does. */
typedef int (*kmpdfa_on_piece)(const kmpdfa_match* match, const void* bytes, size_t size,
                               void* context);

KMPDFA_API kmpdfa_status kmpdfa_splitter_new(const kmpdfa_automaton* automaton,
                                             kmpdfa_overlap overlap, kmpdfa_splitter** result,
                                             kmpdfa_error* error);

/* Takes NULL too. */
KMPDFA_API void kmpdfa_splitter_free(kmpdfa_splitter* splitter);

/* These do as a stream's do. `on_piece` must not change or free the splitter. */
KMPDFA_API size_t kmpdfa_splitter_feed(kmpdfa_splitter* splitter, const void* chunk, size_t size,
                                       kmpdfa_on_piece on_piece, void* context);
KMPDFA_API int kmpdfa_splitter_finish(kmpdfa_splitter* splitter, kmpdfa_on_piece on_piece,
                                      void* context);
KMPDFA_API void kmpdfa_splitter_reset(kmpdfa_splitter* splitter);
KMPDFA_API uint64_t kmpdfa_splitter_offset(const kmpdfa_splitter* splitter);

/* How many of the bytes consumed are kept, and not yet delivered. */
KMPDFA_API size_t kmpdfa_splitter_held(const kmpdfa_splitter* splitter);

/* Bytes that the library allocated. A NUL follows them, which `size` does not count. */
typedef struct kmpdfa_buffer {
    char* data;
    size_t size;
} kmpdfa_buffer;

/* Frees the bytes and empties `buffer`, which may be empty already, or NULL. */
KMPDFA_API void kmpdfa_buffer_free(kmpdfa_buffer* buffer);

/* A copy of the text with every match replaced. */
KMPDFA_API kmpdfa_status kmpdfa_replace_all(const kmpdfa_automaton* automaton, const void* text,
                                            size_t size, const void* replacement,
                                            size_t replacement_size, kmpdfa_overlap overlap,
                                            kmpdfa_buffer* result, kmpdfa_error* error);

/* ---- Snapshots: files that open at once, and that processes share in memory ---- */

typedef enum kmpdfa_trust {
    KMPDFA_TRUST_NOTHING = 0, /* The file is checked, so that any file is safe to search. */
    KMPDFA_TRUST_CONTENTS = 1 /* It is not, and a damaged file can crash the program. */
} kmpdfa_trust;

/* Writes a new file and renames it to `path`, so a failure leaves the old file as it was. On
 * Windows a path is UTF-8. */
KMPDFA_API kmpdfa_status kmpdfa_save_snapshot(const kmpdfa_automaton* automaton, const char* path,
                                              kmpdfa_error* error);

/* Opens a snapshot or an image. While the automaton or anything made from it lives, the file may be
 * replaced or deleted, but must not be written to. */
KMPDFA_API kmpdfa_status kmpdfa_open_snapshot(const char* path, kmpdfa_trust trust,
                                              kmpdfa_automaton** result, kmpdfa_error* error);

/* The same for the caller's memory, which must stay unchanged for that long. To be searched in
 * place, its address must be a multiple of eight. */
KMPDFA_API kmpdfa_status kmpdfa_view_snapshot(const void* bytes, size_t size, kmpdfa_trust trust,
                                              kmpdfa_automaton** result, kmpdfa_error* error);

/* Whether the automaton is searched in a snapshot's own bytes. If not, it was compiled. */
KMPDFA_API int kmpdfa_is_in_place(const kmpdfa_automaton* automaton);

/* ---- Images and graphs ---- */

/* The automaton as portable bytes (docs/format.md), which rt.h can walk too. */
KMPDFA_API kmpdfa_status kmpdfa_save_image(const kmpdfa_automaton* automaton, kmpdfa_buffer* result,
                                           kmpdfa_error* error);

/* The kmpdfa_options that an image leaves open. */
typedef struct kmpdfa_load_options {
    uint32_t struct_size;
    uint32_t strategy;
    uint64_t max_table_bytes;
} kmpdfa_load_options;

/* The automaton that was saved. The image may have any alignment, and need not be trusted. */
KMPDFA_API kmpdfa_status kmpdfa_load_image(const void* image, size_t size,
                                           const kmpdfa_load_options* options,
                                           kmpdfa_automaton** result, kmpdfa_error* error);

typedef enum kmpdfa_view {
    KMPDFA_VIEW_DFA = 0,
    KMPDFA_VIEW_FAILURE = 1,
    KMPDFA_VIEW_OUTLINE = 2
} kmpdfa_view;

typedef struct kmpdfa_dot_options {
    uint32_t struct_size;
    uint32_t view;        /* A kmpdfa_view. */
    uint32_t all_edges;   /* Not 0: also the edges that lead back to state 0. */
    uint32_t first_state; /* A window on a large automaton begins here... */
    size_t state_count;   /* ...and has at most this many states; 0 means all the rest. */
    kmpdfa_bytes trace;   /* A text whose walk is shown, unless its data is NULL. */
} kmpdfa_dot_options;

/* The graph in Graphviz's language, as UTF-8. */
KMPDFA_API kmpdfa_status kmpdfa_to_dot(const kmpdfa_automaton* automaton,
                                       const kmpdfa_dot_options* options, kmpdfa_buffer* result,
                                       kmpdfa_error* error);

/* A page of HTML, whole in itself, that steps through a search on the graph. */
KMPDFA_API kmpdfa_status kmpdfa_to_html(const kmpdfa_automaton* automaton,
                                        const kmpdfa_dot_options* options, kmpdfa_buffer* result,
                                        kmpdfa_error* error);

/* The same page for binary patterns. Its text box opens in hex. */
KMPDFA_API kmpdfa_status kmpdfa_to_html_in_hex(const kmpdfa_automaton* automaton,
                                               const kmpdfa_dot_options* options,
                                               kmpdfa_buffer* result, kmpdfa_error* error);

#ifdef __cplusplus
}
#endif

#endif
