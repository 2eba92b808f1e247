#pragma once

// Marks what libkmpdfa exports; everything else is built hidden.
#if defined(__GNUC__)
#define KMPDFA_API __attribute__((visibility("default")))
#else
#define KMPDFA_API
#endif
