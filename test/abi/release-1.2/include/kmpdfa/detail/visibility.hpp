#pragma once

// Marks what libkmpdfa exports; everything else is built hidden. It exports no data, so a DLL's
// callers need no dllimport, and the same declarations serve the static library.
#if defined(KMPDFA_BUILDING_DLL)
#define KMPDFA_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define KMPDFA_API __attribute__((visibility("default")))
#else
#define KMPDFA_API
#endif
