// Finds Arduino's F("...") and PSTR("...") among the arguments of a matcher's macro.
//
// F("OK") expands to (reinterpret_cast<...>(...)) around a statement, which is a syntax error
// outside a function. So the preprocessor must find it. If one of the first 16 arguments begins so,
// KMPDFA_UNLESS_F gives 0, which is refused like any other argument that is no literal.
#pragma once

#define KMPDFA_UNLESS_F(...)                                                                 \
    KMPDFA_SECOND(KMPDFA_MARK_F(__VA_ARGS__, , , , , , , , , , , , , , , , ), KMPDFA_SAME, ) \
    (__VA_ARGS__)
#define KMPDFA_SAME(...) __VA_ARGS__
#define KMPDFA_ZERO(...) 0
#define KMPDFA_SECOND(...) KMPDFA_SECOND_OF(__VA_ARGS__)
#define KMPDFA_SECOND_OF(first, second, ...) second

// These give ", KMPDFA_ZERO," for each F(), and no comma for a literal, even one in parentheses.
// The letter L is pasted before the first token inside, since it can stand before a literal too.
// It cannot stand before a parenthesis, so a second pair of those is taken off first.
#define KMPDFA_MARK_F(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, ...) \
    KMPDFA_MARK_4(a, b, c, d)                                              \
    KMPDFA_MARK_4(e, f, g, h) KMPDFA_MARK_4(i, j, k, l) KMPDFA_MARK_4(m, n, o, p)
#define KMPDFA_MARK_4(a, b, c, d) KMPDFA_MARK a KMPDFA_MARK b KMPDFA_MARK c KMPDFA_MARK d ~
#define KMPDFA_MARK(...) KMPDFA_PASTE(L, KMPDFA_PASTE(KMPDFA_GONE_, KMPDFA_OPEN __VA_ARGS__))
#define KMPDFA_OPEN(...) KMPDFA_OPEN __VA_ARGS__
#define KMPDFA_GONE_KMPDFA_OPEN
#define KMPDFA_PASTE(first, ...) KMPDFA_PASTE_NOW(first, __VA_ARGS__)
#define KMPDFA_PASTE_NOW(first, ...) first##__VA_ARGS__
#define Lreinterpret_cast , KMPDFA_ZERO,
#define L__extension__ , KMPDFA_ZERO,  // PSTR() begins so.
