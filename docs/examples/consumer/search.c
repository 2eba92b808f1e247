#include <inttypes.h>
#include <stdio.h>

#include <kmpdfa/kmpdfa.h>

int main(void) {
    kmpdfa_automaton* dfa;
    kmpdfa_match match;
    kmpdfa_error error;

    if (kmpdfa_compile("WINSTON", 7, NULL, &dfa, &error) != KMPDFA_OK) return 1;
    if (kmpdfa_find(dfa, "SIR WINSTON", 11, 0, &match)) printf("%" PRIu64 "\n", match.begin);
    kmpdfa_free(dfa);

    if (kmpdfa_compile("", 0, NULL, &dfa, &error) != KMPDFA_OK) puts(error.message);
    return 0;
}
