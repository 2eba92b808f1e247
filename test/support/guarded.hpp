#pragma once

#ifdef _WIN32
#include <memoryapi.h>
#include <sysinfoapi.h>
// The tests use these as names.
#undef near
#undef far
#else
#include <sys/mman.h>
#include <unistd.h>
#endif

#include <cstddef>
#include <new>

namespace kmpdfa::test {

/// A page of memory between two that fault when touched.
class GuardedPage {
public:
#ifdef _WIN32
    GuardedPage()
        : pages_(
              static_cast<char*>(VirtualAlloc(nullptr, 3 * size(), MEM_RESERVE, PAGE_NOACCESS))) {
        if (pages_ == nullptr ||
            VirtualAlloc(data(), size(), MEM_COMMIT, PAGE_READWRITE) == nullptr)
            throw std::bad_alloc();
    }
    ~GuardedPage() { VirtualFree(pages_, 0, MEM_RELEASE); }

    static std::size_t size() {
        SYSTEM_INFO system;
        GetSystemInfo(&system);
        return system.dwPageSize;
    }
#else
    GuardedPage()
        : pages_(static_cast<char*>(
              mmap(nullptr, 3 * size(), PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0))) {
        if (pages_ == MAP_FAILED || mprotect(data(), size(), PROT_READ | PROT_WRITE) != 0)
            throw std::bad_alloc();
    }
    ~GuardedPage() { munmap(pages_, 3 * size()); }

    static std::size_t size() { return static_cast<std::size_t>(sysconf(_SC_PAGESIZE)); }
#endif
    GuardedPage(const GuardedPage&) = delete;
    GuardedPage& operator=(const GuardedPage&) = delete;

    [[nodiscard]] char* data() const { return pages_ + size(); }

private:
    char* pages_;
};

}  // namespace kmpdfa::test
