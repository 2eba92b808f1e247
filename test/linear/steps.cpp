// The compiler calls the first function here from every basic block, and the linker sends the calls
// of memcpy and its kin to the others. This file alone is compiled without the counting.
#include "steps.hpp"

#include <cstddef>

namespace {

constexpr std::size_t bytes_per_step = 16;

std::uint64_t steps = 0;

void pass_over(std::size_t bytes) {
    steps += bytes / bytes_per_step;
}

}  // namespace

std::uint64_t kmpdfa::test::steps_taken() {
    return steps;
}

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming): the toolchain's names
extern "C" {

void __sanitizer_cov_trace_pc() {
    ++steps;
}

void* __real_memmove(void* to, const void* from, std::size_t size);
void* __real_memset(void* to, int byte, std::size_t size);
const char* __real_memchr(const char* bytes, int byte, std::size_t size);

void* __wrap_memmove(void* to, const void* from, std::size_t size) {
    pass_over(size);
    return __real_memmove(to, from, size);
}

void* __wrap_memcpy(void* to, const void* from, std::size_t size) {
    return __wrap_memmove(to, from, size);
}

void* __wrap_memset(void* to, int byte, std::size_t size) {
    pass_over(size);
    return __real_memset(to, byte, size);
}

const char* __wrap_memchr(const char* bytes, int byte, std::size_t size) {
    const char* const found = __real_memchr(bytes, byte, size);
    pass_over(found == nullptr ? size : static_cast<std::size_t>(found - bytes));
    return found;
}

int __wrap_memcmp(const unsigned char* a, const unsigned char* b, std::size_t size) {
    std::size_t same = 0;
    while (same < size && a[same] == b[same]) ++same;
    pass_over(same);
    return same == size ? 0 : a[same] - b[same];
}

int __wrap_bcmp(const unsigned char* a, const unsigned char* b, std::size_t size) {
    return __wrap_memcmp(a, b, size);
}
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
