/* The examples of c-api.md that split and replace, and that use class patterns. */
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <kmpdfa/kmpdfa.h>

static void die(const kmpdfa_error* error) {
    fprintf(stderr, "%s\n", error->message);
    exit(EXIT_FAILURE);
}

static void find_a_signature(void) {
    kmpdfa_automaton* dfa;
    kmpdfa_error error;
    const char* signature = "4D 5A ?? ?? 50 45";
    const kmpdfa_options hex = {.struct_size = sizeof hex, .syntax = KMPDFA_SYNTAX_HEX};
    if (kmpdfa_compile(signature, strlen(signature), &hex, &dfa, &error) != KMPDFA_OK) die(&error);
    assert(kmpdfa_find(dfa, "MZ\1\2PE", 6, 0, NULL));
    kmpdfa_free(dfa);
}

static void mask_a_buffer(const kmpdfa_automaton* secrets) {
    kmpdfa_error error;
    kmpdfa_buffer masked;
    const char* text = "pw=hunter2-prod;";
    if (kmpdfa_replace_all(secrets, text, strlen(text), "***", 3, KMPDFA_OVERLAP_MERGE, &masked,
                           &error) != KMPDFA_OK) {
        die(&error);
    }
    assert(strcmp(masked.data, "pw=***;") == 0);
    kmpdfa_buffer_free(&masked);
}

static int write_masked(const kmpdfa_match* match, const void* bytes, size_t size, void* file) {
    fwrite(match ? "***" : bytes, 1, match ? 3 : size, file);
    return KMPDFA_PROCEED;
}

static void mask_a_stream(const kmpdfa_automaton* secrets, FILE* out) {
    kmpdfa_splitter* splitter;
    kmpdfa_error error;
    if (kmpdfa_splitter_new(secrets, KMPDFA_OVERLAP_MERGE, &splitter, &error)) die(&error);
    kmpdfa_splitter_feed(splitter, "pw=hunt", 7, write_masked, out);
    kmpdfa_splitter_feed(splitter, "er2", 3, write_masked, out);
    kmpdfa_splitter_finish(splitter, write_masked, out); /* out has pw=*** */
    kmpdfa_splitter_free(splitter);
}

int main(void) {
    const kmpdfa_bytes list[] = {{"hunter2", 7}, {"hunter2-prod", 12}};
    kmpdfa_automaton* secrets;
    kmpdfa_error error;
    if (kmpdfa_compile_set(list, 2, NULL, &secrets, &error) != KMPDFA_OK) die(&error);
    find_a_signature();
    mask_a_buffer(secrets);

    char line[16] = "";
    FILE* out = tmpfile();
    assert(out != NULL);
    mask_a_stream(secrets, out);
    rewind(out);
    assert(fgets(line, sizeof line, out) != NULL && strcmp(line, "pw=***") == 0);
    fclose(out);
    kmpdfa_free(secrets);
    return 0;
}
