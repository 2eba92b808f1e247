/* The C interface of libkmpdfa, for C99 and later, and for C++. Compile patterns into an automaton
 * once, and then search any number of texts with it.
 *
 *     kmpdfa_automaton* dfa;
 *     kmpdfa_error error;
 *     kmpdfa_match match;
 *     if (kmpdfa_compile("WINSTON", 7, NULL, &dfa, &error) != KMPDFA_OK) die(error.message);
 *     if (kmpdfa_find(dfa, text, size, 0, &match)) use(match.begin);
 *     kmpdfa_free(dfa);
 *
 * An "occurrence" is any place in the text where a pattern stands. The "matches" are the
 * occurrences that a search gives you; where occurrences overlap, a kmpdfa_overlap rule chooses
 * among them. A "literal" is a pattern of plain bytes, and a "class pattern" is one with wildcards
 * or choices.
 *
 * Bytes are given as a pointer and a size. NUL is an ordinary byte, and the pointer may be NULL if
 * the size is 0. Only kmpdfa_view_snapshot keeps a pointer to the caller's memory after it returns.
 *
 * A function that returns a kmpdfa_status checks its arguments. If it fails, it sets its result to
 * NULL, so freeing that is harmless. `options` and `error` may always be NULL.
 *
 * The other functions do not check their arguments, so their handles must be valid, and they have
 * no way to return an error. Only one thing can go wrong in them: a search of a buffer may need
 * memory, and aborts the program if there is none. See kmpdfa_prepare for when it does. */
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

/* KMPDFA_OK, or the cause of a failure. The numbers never change, but later releases may add more.
 * The positive ones are those of kmpdfa::ErrorCode in C++. */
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

/* Every call that is given one fills it in, whether it fails or not. */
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

/* How the automaton's table is stored. The layout changes the memory and the speed of a search, and
 * never what it finds.
 *
 * - AUTOMATIC: the library chooses among DENSE, CLASSES and FAILURE.
 * - DENSE: each state has a row of 256 entries, one for each byte.
 * - CLASSES: bytes that act alike share a column, so the rows are shorter.
 * - FAILURE: the patterns' trie and its failure links, in linear space. Only for literals.
 * - PIECES: no table. A piece of each pattern is searched for, and the rest is compared. Any
 *   patterns fit, but there are no checkpoints, images or graphs.
 * - PACKED: for generated headers. It is searched as AUTOMATIC is, and cannot be saved as an
 *   image. */
typedef enum kmpdfa_layout {
    KMPDFA_LAYOUT_AUTOMATIC = 0,
    KMPDFA_LAYOUT_DENSE = 1,
    KMPDFA_LAYOUT_CLASSES = 2,
    KMPDFA_LAYOUT_FAILURE = 3,
    KMPDFA_LAYOUT_PIECES = 4,
    KMPDFA_LAYOUT_PACKED = 5
} kmpdfa_layout;

/* AUTOMATIC skips text with vector instructions where it can. WALK takes exactly one step in the
 * table for each byte, for steady timing. Both find the same matches. */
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
    uint64_t max_table_bytes; /* The limit; 0 is 800 MiB, or 128 MiB for class patterns. */
    uint32_t whole_words;     /* Not 0: no word character may touch an occurrence. */
    uint32_t unicode_case;    /* Not 0: fold the case of all letters in UTF-8. */
    uint32_t syntax;          /* A kmpdfa_syntax. */
    uint32_t alignment;       /* An occurrence must begin at a multiple of this; 0 means 1. */
} kmpdfa_options;

/* Compiles one pattern, in time linear in the size of its table. Free the result with kmpdfa_free.
 * Fails if the pattern is empty or misspelled, has over 64 MiB, or needs too large a table. */
KMPDFA_API kmpdfa_status kmpdfa_compile(const void* pattern, size_t size,
                                        const kmpdfa_options* options, kmpdfa_automaton** result,
                                        kmpdfa_error* error);

/* Compiles `count` patterns into one automaton. A match names its pattern by its index in
 * `patterns`. Fails as kmpdfa_compile does, and if `count` is 0. */
KMPDFA_API kmpdfa_status kmpdfa_compile_set(const kmpdfa_bytes* patterns, size_t count,
                                            const kmpdfa_options* options,
                                            kmpdfa_automaton** result, kmpdfa_error* error);

/* Each of the next four makes an automaton that shares the given one's table, and has one more test
 * of where an occurrence may stand. The tests combine, and come before the rule for overlaps. The
 * two automata are freed separately, in any order. */

/* An occurrence counts only if no word character stands right before or after it. The word
 * characters are `_` and the letters, marks and digits of Unicode, in UTF-8. */
KMPDFA_API kmpdfa_status kmpdfa_only_whole_words(const kmpdfa_automaton* automaton,
                                                 kmpdfa_automaton** result, kmpdfa_error* error);

/* An occurrence counts unless one of its ends lies between two word characters. The letters of
 * scripts that are written without spaces, such as Chinese, are no word characters here. The `size`
 * bytes at `extra` give further word characters, in UTF-8. */
KMPDFA_API kmpdfa_status kmpdfa_at_word_edges(const kmpdfa_automaton* automaton, const void* extra,
                                              size_t size, kmpdfa_automaton** result,
                                              kmpdfa_error* error);

/* An occurrence counts if it begins the text or follows LF. */
KMPDFA_API kmpdfa_status kmpdfa_at_line_start(const kmpdfa_automaton* automaton,
                                              kmpdfa_automaton** result, kmpdfa_error* error);

/* An occurrence counts if it ends the text, or stands before LF or CR LF. */
KMPDFA_API kmpdfa_status kmpdfa_at_line_end(const kmpdfa_automaton* automaton,
                                            kmpdfa_automaton** result, kmpdfa_error* error);

/* Makes an automaton that shares the given one's table, and has a copy of a name for each pattern.
 * `count` must be the number of patterns. kmpdfa_name returns the names, and graphs show them. */
KMPDFA_API kmpdfa_status kmpdfa_named(const kmpdfa_automaton* automaton, const kmpdfa_bytes* names,
                                      size_t count, kmpdfa_automaton** result, kmpdfa_error* error);

/* Frees an automaton, or does nothing for NULL. Streams and splitters made from it stay usable. */
KMPDFA_API void kmpdfa_free(kmpdfa_automaton* automaton);

/* The bytes of the pattern at `index`; for a class pattern, one text that it matches. No NUL
 * follows them, and they last until the automaton is freed. If there is no such pattern, data is
 * NULL. */
KMPDFA_API kmpdfa_bytes kmpdfa_pattern(const kmpdfa_automaton* automaton, size_t index);

/* The same for a pattern's name, whose size is 0 if it has none. */
KMPDFA_API kmpdfa_bytes kmpdfa_name(const kmpdfa_automaton* automaton, size_t index);

/* The number of patterns, and the length in bytes of the longest. */
KMPDFA_API size_t kmpdfa_pattern_count(const kmpdfa_automaton* automaton);
KMPDFA_API size_t kmpdfa_max_length(const kmpdfa_automaton* automaton);

/* The number of states, and the size of the table. Both are 0 in KMPDFA_LAYOUT_PIECES. */
KMPDFA_API size_t kmpdfa_state_count(const kmpdfa_automaton* automaton);
KMPDFA_API size_t kmpdfa_table_bytes(const kmpdfa_automaton* automaton);

/* ---- Searching, in time linear in the text plus the matches ---- */

/* An occurrence at the byte offsets [begin, end). */
typedef struct kmpdfa_match {
    uint64_t begin;
    uint64_t end;
    size_t pattern;
} kmpdfa_match;

/* The rule that chooses the matches where occurrences overlap.
 *
 * - YES: every occurrence. They come in the order of their ends; at one end the longer comes first,
 *   and then the pattern with the lower index.
 * - NO: the first occurrence in that order. The search then starts again at its end.
 * - LONGEST: the occurrence that begins first; of several the longest, and then the one with the
 *   lowest index. The search goes on at its end.
 * - FIRST: the same, but of several the one with the lowest index, whatever its length.
 * - MERGE: occurrences that share a byte are joined into one range.
 *
 * A function that returns a kmpdfa_status refuses any other number, and the other functions take it
 * as NO. kmpdfa_prepare therefore tells whether the linked library knows a rule. */
typedef enum kmpdfa_overlap {
    KMPDFA_OVERLAP_YES = 0,
    KMPDFA_OVERLAP_NO = 1,
    KMPDFA_OVERLAP_LONGEST = 2,
    KMPDFA_OVERLAP_FIRST = 3,
    KMPDFA_OVERLAP_MERGE = 4
} kmpdfa_overlap;

/* Allocates now what a search under `overlap` may need, so that a lack of memory is a status.
 *
 * Most searches allocate nothing. But with a large set whose patterns lie inside one another, the
 * rules LONGEST, FIRST and MERGE need memory, and so do the tests of where a match may stand.
 * Without this call, the first search that needs it allocates it, and aborts the program if it
 * cannot. This call provides for one search at a time: searches that run at once may still
 * allocate. Streams and splitters take all their memory when they are made. */
KMPDFA_API kmpdfa_status kmpdfa_prepare(const kmpdfa_automaton* automaton, kmpdfa_overlap overlap,
                                        kmpdfa_error* error);

enum { KMPDFA_PROCEED = 0, KMPDFA_STOP = 1 };

/* Called for each match, with the `context` that the search was given. It returns KMPDFA_PROCEED to
 * go on; any other value stops the search. It must not leave by longjmp. */
typedef int (*kmpdfa_on_match)(const kmpdfa_match* match, void* context);

/* Returns 1 if a match begins at or after the offset `from`, and otherwise 0. Of those matches, the
 * one that ENDS first is stored in `match`, unless that is NULL. Its offsets count from the start
 * of the text. In a set another may begin sooner, so to ask whether a text begins with a pattern,
 * use kmpdfa_find_prefix. */
KMPDFA_API int kmpdfa_find(const kmpdfa_automaton* automaton, const void* text, size_t size,
                           size_t from, kmpdfa_match* match);

/* As kmpdfa_find, but gives the first match that the rule `overlap` chooses from `from` on. */
KMPDFA_API int kmpdfa_find_by(const kmpdfa_automaton* automaton, const void* text, size_t size,
                              size_t from, kmpdfa_overlap overlap, kmpdfa_match* match);

/* As kmpdfa_find, but gives the last match of KMPDFA_OVERLAP_YES. It searches from the text's
 * end. */
KMPDFA_API int kmpdfa_find_last(const kmpdfa_automaton* automaton, const void* text, size_t size,
                                kmpdfa_match* match);

/* As kmpdfa_find, but these give the longest match that begins the text, and the longest that ends
 * it. They read only as many bytes as the longest pattern has, and one more character. */
KMPDFA_API int kmpdfa_find_prefix(const kmpdfa_automaton* automaton, const void* text, size_t size,
                                  kmpdfa_match* match);
KMPDFA_API int kmpdfa_find_suffix(const kmpdfa_automaton* automaton, const void* text, size_t size,
                                  kmpdfa_match* match);

/* memmem with a compiled needle: where the match of kmpdfa_find begins, or NULL. */
KMPDFA_API void* kmpdfa_memmem(const void* haystack, size_t size, const kmpdfa_automaton* needle);

/* The number of matches in the text under the rule `overlap`. */
KMPDFA_API uint64_t kmpdfa_count(const kmpdfa_automaton* automaton, const void* text, size_t size,
                                 kmpdfa_overlap overlap);

/* Calls `on_match` for each match in order, until it asks to stop. Returns the number of calls. */
KMPDFA_API uint64_t kmpdfa_find_all(const kmpdfa_automaton* automaton, const void* text,
                                    size_t size, kmpdfa_overlap overlap, kmpdfa_on_match on_match,
                                    void* context);

/* ---- Streams ---- */

/* A search of a text that arrives in chunks. It finds the same matches however the text is cut, and
 * their offsets count from the start of the stream. Only one thread may use it at a time.
 *
 * The rules LONGEST, FIRST and MERGE, whole words, word edges and line ends "look ahead": a match
 * is held back until no further text can change it. So end the text with kmpdfa_stream_finish. */
typedef struct kmpdfa_stream kmpdfa_stream;

/* All that a stream must remember, as plain numbers to keep in a file or send elsewhere. */
typedef struct kmpdfa_checkpoint {
    uint64_t offset;
    uint32_t state;
    uint32_t pending;
} kmpdfa_checkpoint;

/* Makes a stream at offset 0, with all the memory that it will need. */
KMPDFA_API kmpdfa_status kmpdfa_stream_new(const kmpdfa_automaton* automaton,
                                           kmpdfa_overlap overlap, kmpdfa_stream** result,
                                           kmpdfa_error* error);

/* Frees a stream, or does nothing for NULL. */
KMPDFA_API void kmpdfa_stream_free(kmpdfa_stream* stream);

/* Searches the next chunk, and calls `on_match` for each match that no later text can change.
 * `on_match` may read the stream, but not change or free it.
 *
 * Returns the number of bytes consumed. That is `size`, unless `on_match` stops the search. Then it
 * is the bytes up to the match's end, and any that the stream had to look ahead; feed the others
 * again. Further matches in the consumed bytes come first in the next feed, even of an empty
 * chunk. */
KMPDFA_API size_t kmpdfa_stream_feed(kmpdfa_stream* stream, const void* chunk, size_t size,
                                     kmpdfa_on_match on_match, void* context);

/* Ends the text: calls `on_match` for the matches that were held back, resets the stream, and
 * returns 1. If `on_match` stops it while more may be held, it returns 0; call it again for
 * those. */
KMPDFA_API int kmpdfa_stream_finish(kmpdfa_stream* stream, kmpdfa_on_match on_match, void* context);

/* Forgets the text so far, and goes on at `offset`. `before` is the text that comes before that
 * offset, and may be empty. Only its last 4 bytes are read, to tell where a word or a line
 * begins. */
KMPDFA_API void kmpdfa_stream_start_at(kmpdfa_stream* stream, uint64_t offset, const void* before,
                                       size_t size);

/* Forgets the text so far; offsets count from 0 again. */
KMPDFA_API void kmpdfa_stream_reset(kmpdfa_stream* stream);

/* The bytes consumed so far. */
KMPDFA_API uint64_t kmpdfa_stream_offset(const kmpdfa_stream* stream);

/* No match that is still to be reported begins before this offset. */
KMPDFA_API uint64_t kmpdfa_stream_settled(const kmpdfa_stream* stream);

/* Whether a checkpoint can hold all that the stream remembers now. A stream that looks ahead may
 * remember too much; feed it more and ask again. In KMPDFA_LAYOUT_PIECES the answer is always 0. */
KMPDFA_API int kmpdfa_stream_can_save(const kmpdfa_stream* stream);

/* The stream's checkpoint. If kmpdfa_stream_can_save gives 0, kmpdfa_stream_resume will refuse
 * it. */
KMPDFA_API kmpdfa_checkpoint kmpdfa_stream_save(const kmpdfa_stream* stream);

/* Goes on from what a stream with the same patterns and overlap saved. Fails, and changes nothing,
 * if this automaton cannot have given the checkpoint. */
KMPDFA_API kmpdfa_status kmpdfa_stream_resume(kmpdfa_stream* stream,
                                              const kmpdfa_checkpoint* checkpoint,
                                              kmpdfa_error* error);

/* ---- Splitting and replacing, under any rule but KMPDFA_OVERLAP_YES ---- */

/* Delivers every byte of a stream exactly once and in order, as data or as part of a match. */
typedef struct kmpdfa_splitter kmpdfa_splitter;

/* Called for each piece of the stream. A piece is either a match, or data between matches, for
 * which `match` is NULL. `bytes` are those of the input, and last until the call returns. A range
 * of KMPDFA_OVERLAP_MERGE comes without its bytes. After a match, any result but KMPDFA_PROCEED
 * stops the feed; after data, the result is ignored. */
typedef int (*kmpdfa_on_piece)(const kmpdfa_match* match, const void* bytes, size_t size,
                               void* context);

/* Makes a splitter at offset 0, with all the memory that it will need. */
KMPDFA_API kmpdfa_status kmpdfa_splitter_new(const kmpdfa_automaton* automaton,
                                             kmpdfa_overlap overlap, kmpdfa_splitter** result,
                                             kmpdfa_error* error);

/* Frees a splitter, or does nothing for NULL. */
KMPDFA_API void kmpdfa_splitter_free(kmpdfa_splitter* splitter);

/* These work as kmpdfa_stream_feed, _finish, _reset and _offset do. Data is delivered as soon as no
 * match can cover it. `on_piece` must not change or free the splitter. */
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

/* Makes a copy of the text in which every match is replaced. Free it with kmpdfa_buffer_free. */
KMPDFA_API kmpdfa_status kmpdfa_replace_all(const kmpdfa_automaton* automaton, const void* text,
                                            size_t size, const void* replacement,
                                            size_t replacement_size, kmpdfa_overlap overlap,
                                            kmpdfa_buffer* result, kmpdfa_error* error);

/* ---- Snapshots: files that open at once, and that processes share in memory ---- */

typedef enum kmpdfa_trust {
    KMPDFA_TRUST_NOTHING = 0, /* The file is checked, so that any file is safe to search. */
    KMPDFA_TRUST_CONTENTS = 1 /* It is not, and a damaged file can crash the program. */
} kmpdfa_trust;

/* Saves the automaton as a snapshot. It writes a new file and renames that to `path`, so a failure
 * leaves the old file as it was. On Windows a path is UTF-8. */
KMPDFA_API kmpdfa_status kmpdfa_save_snapshot(const kmpdfa_automaton* automaton, const char* path,
                                              kmpdfa_error* error);

/* Opens a snapshot or an image. While the automaton or anything made from it lives, the file may be
 * replaced or deleted, but must not be written to. */
KMPDFA_API kmpdfa_status kmpdfa_open_snapshot(const char* path, kmpdfa_trust trust,
                                              kmpdfa_automaton** result, kmpdfa_error* error);

/* As kmpdfa_open_snapshot, but for bytes in the caller's memory. They must stay unchanged while the
 * automaton or anything made from it lives. They are searched in place only if their address is a
 * multiple of eight. */
KMPDFA_API kmpdfa_status kmpdfa_view_snapshot(const void* bytes, size_t size, kmpdfa_trust trust,
                                              kmpdfa_automaton** result, kmpdfa_error* error);

/* Whether the automaton is searched in a snapshot's own bytes. If not, it was compiled. */
KMPDFA_API int kmpdfa_is_in_place(const kmpdfa_automaton* automaton);

/* ---- Images and graphs ---- */

/* Saves the automaton as an image: portable bytes that kmpdfa_load_image reads, and that firmware
 * can search with rt.h. Free the result with kmpdfa_buffer_free. Fails for the layouts PIECES and
 * PACKED, and for an automaton with a test of where a match may stand. */
KMPDFA_API kmpdfa_status kmpdfa_save_image(const kmpdfa_automaton* automaton, kmpdfa_buffer* result,
                                           kmpdfa_error* error);

/* The fields of kmpdfa_options that an image does not fix. They have the same meanings here. */
typedef struct kmpdfa_load_options {
    uint32_t struct_size;
    uint32_t strategy;
    uint64_t max_table_bytes;
} kmpdfa_load_options;

/* Makes the automaton that an image holds. The image may lie at any address, and is checked, so it
 * need not be trusted. */
KMPDFA_API kmpdfa_status kmpdfa_load_image(const void* image, size_t size,
                                           const kmpdfa_load_options* options,
                                           kmpdfa_automaton** result, kmpdfa_error* error);

/* What a graph shows. DFA shows where each byte leads from each state. FAILURE shows the matching
 * edges and the failure links. OUTLINE shows the matching edges alone, with each run that does not
 * branch as one edge. */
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

/* Writes the automaton's graph in Graphviz's language, as UTF-8. Free the result of this and of the
 * next two with kmpdfa_buffer_free. */
KMPDFA_API kmpdfa_status kmpdfa_to_dot(const kmpdfa_automaton* automaton,
                                       const kmpdfa_dot_options* options, kmpdfa_buffer* result,
                                       kmpdfa_error* error);

/* Writes an HTML page that steps through a search on the graph. It needs no other file. */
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
