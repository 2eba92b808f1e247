#pragma once

#include <cstdio>
#include <cstdlib>

namespace kmpdfa::fuzz {

/// Aborts unless a promise is kept, which makes libFuzzer save the input.
inline void require(bool kept, const char* promise) {
    if (kept) return;
    std::fprintf(stderr, "broken promise: %s\n", promise);
    std::abort();
}

}  // namespace kmpdfa::fuzz
