#pragma once

#include <cstddef>
#include <cstdint>

namespace kmpdfa::detail {

/// Asks for the memory `distance` bytes past `place`. That never faults, so it may lie anywhere.
inline void prefetch([[maybe_unused]] const void* place,
                     [[maybe_unused]] std::size_t distance = 0) noexcept {
#ifdef __GNUC__
    const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(place) + distance;
    __builtin_prefetch(reinterpret_cast<void*>(address));  // NOLINT(performance-no-int-to-ptr)
    __asm__ volatile("");  // or GCC drops a caller that has no other effect
#endif
}

}  // namespace kmpdfa::detail
