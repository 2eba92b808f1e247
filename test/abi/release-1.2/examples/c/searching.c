/* The examples of c-api.md. */
#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <kmpdfa/kmpdfa.h>

static void die(const kmpdfa_error* error) {
    fprintf(stderr, "%s\n", error->message);
    exit(EXIT_FAILURE);
}

static void find_a_pattern(void) {
    kmpdfa_automaton* dfa;
    kmpdfa_error error;
    if (kmpdfa_compile("WINSTON", 7, NULL, &dfa, &error) != KMPDFA_OK) die(&error);

    const char* text = "SIR WINSTON";
    kmpdfa_match match;
    if (kmpdfa_find(dfa, text, strlen(text), 0, &match)) {
        printf("found at %" PRIu64 "\n", match.begin);
    }
    assert(kmpdfa_memmem(text, strlen(text), dfa) == text + 4);
    kmpdfa_free(dfa);

    assert(match.begin == 4 && match.end == 11);
}

static kmpdfa_automaton* compile_replies(void) {
    kmpdfa_automaton* dfa;
    kmpdfa_error error;

    const kmpdfa_bytes replies[] = {{"OK\r\n", 4}, {"ERROR\r\n", 7}};
    const kmpdfa_options options = {.struct_size = sizeof options, .ignore_case = 1};
    if (kmpdfa_compile_set(replies, 2, &options, &dfa, &error) != KMPDFA_OK) die(&error);
    return dfa;
}

static void name_a_reply(const kmpdfa_automaton* dfa) {
    kmpdfa_error error;
    kmpdfa_bytes name = {"", 0};

    const kmpdfa_bytes names[] = {{"success", 7}, {"failure", 7}};
    kmpdfa_automaton *named, *anchored;
    if (kmpdfa_named(dfa, names, 2, &named, &error) != KMPDFA_OK) die(&error);
    if (kmpdfa_at_line_start(named, &anchored, &error) != KMPDFA_OK) die(&error);
    kmpdfa_free(named);

    kmpdfa_match match;
    if (kmpdfa_find(anchored, "SEND OK\r\nERROR\r\n", 16, 0, &match)) {
        name = kmpdfa_name(anchored, match.pattern); /* failure */
    }
    assert(name.size == 7 && memcmp(name.data, "failure", 7) == 0);
    kmpdfa_free(anchored);
}

static int tally(const kmpdfa_match* match, void* counts) {
    ++((int*)counts)[match->pattern];
    return KMPDFA_PROCEED;
}

static void tally_replies(const kmpdfa_automaton* dfa) {
    const char* text = "OK\r\nError\r\nok\r\n";
    int counts[2] = {0, 0};
    kmpdfa_find_all(dfa, text, strlen(text), KMPDFA_OVERLAP_YES, tally, counts);
    assert(counts[0] == 2 && counts[1] == 1);
}

static int keep_and_stop(const kmpdfa_match* match, void* kept) {
    *(kmpdfa_match*)kept = *match;
    return KMPDFA_STOP;
}

static void wait_for_a_reply(const kmpdfa_automaton* dfa) {
    kmpdfa_stream* stream;
    kmpdfa_error error;
    if (kmpdfa_stream_new(dfa, KMPDFA_OVERLAP_NO, &stream, &error) != KMPDFA_OK) die(&error);

    kmpdfa_match reply = {0, 0, 0};
    kmpdfa_stream_feed(stream, "AT\r\nERR", 7, keep_and_stop, &reply);
    size_t used = kmpdfa_stream_feed(stream, "OR\r\nRING", 8, keep_and_stop, &reply);
    assert(reply.pattern == 1 && reply.begin == 4 && used == 4); /* RING is left for the caller */
    kmpdfa_stream_free(stream);
}

static void save_load_and_draw(const kmpdfa_automaton* dfa) {
    kmpdfa_error error;

    kmpdfa_buffer image, dot;
    kmpdfa_automaton* copy;
    if (kmpdfa_save_image(dfa, &image, &error) != KMPDFA_OK) die(&error);
    if (kmpdfa_load_image(image.data, image.size, NULL, &copy, &error) != KMPDFA_OK) die(&error);
    if (kmpdfa_to_dot(copy, NULL, &dot, &error) != KMPDFA_OK) die(&error);
    assert(strstr(dot.data, "digraph") != NULL);
    kmpdfa_buffer_free(&dot);
    kmpdfa_buffer_free(&image);
    kmpdfa_free(copy);
}

int main(void) {
    find_a_pattern();
    kmpdfa_automaton* replies = compile_replies();
    name_a_reply(replies);
    tally_replies(replies);
    wait_for_a_reply(replies);
    save_load_and_draw(replies);
    kmpdfa_free(replies);
    return EXIT_SUCCESS;
}
