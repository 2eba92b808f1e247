// Asks an x86 CPU what it runs. KMPDFA_X86 is defined where the compiler has a way to ask.
#pragma once

#include <cstdint>
#include <string_view>

#if defined(_MSC_VER) && (defined(_M_X64) || defined(_M_IX86)) && !defined(_M_ARM64EC)
#define KMPDFA_X86
#include <intrin.h>
#elif defined(__GNUC__) && (defined(__x86_64__) || defined(__i386__))
#define KMPDFA_X86
#include <cpuid.h>
#endif

#ifdef KMPDFA_X86
namespace kmpdfa::detail {

struct CpuidLeaf {
    std::uint32_t eax, ebx, ecx, edx;
};

inline CpuidLeaf cpuid(unsigned leaf) {
    CpuidLeaf result{};
#ifdef _MSC_VER
    __cpuidex(reinterpret_cast<int*>(&result), static_cast<int>(leaf), 0);
#else
    __cpuid_count(leaf, 0, result.eax, result.ebx, result.ecx, result.edx);
#endif
    return result;
}

/// The registers that the system saves for each thread.
inline std::uint32_t saved_registers() {
#ifdef _MSC_VER
    return static_cast<std::uint32_t>(_xgetbv(0));
#else
    std::uint32_t low = 0;
    __asm__ volatile("xgetbv" : "=a"(low) : "c"(0) : "edx");
    return low;
#endif
}

/// Each step asks for all that any release of Highway lets the compiler use for that target.
inline std::string_view best_of_x86() {
    const auto has = [](std::uint32_t bits, auto... wanted) {
        return ((bits >> wanted) & ... & 1) != 0;
    };
    constexpr int ssse3 = 9, fma = 12, sse41 = 19, sse42 = 20, popcnt = 23, xgetbv = 27, avx = 28;
    constexpr int bmi = 3, avx2 = 5, bmi2 = 8, f = 16, dq = 17, cd = 28, bw = 30, vl = 31;
    constexpr int xmm = 1, ymm = 2, masks = 5, zmm_low = 6, zmm_high = 7;

    const std::uint32_t basic = cpuid(1).ecx;
    if (!has(basic, ssse3)) return "scalar";
    if (!has(basic, fma, sse41, sse42, popcnt, xgetbv, avx) || cpuid(0).eax < 7) return "ssse3";
    const std::uint32_t extended = cpuid(7).ebx;
    const std::uint32_t saved = saved_registers();
    if (!has(extended, bmi, avx2, bmi2) || !has(saved, xmm, ymm)) return "ssse3";
    if (!has(extended, f, dq, cd, bw, vl) || !has(saved, masks, zmm_low, zmm_high)) return "avx2";
    return "avx512";
}

}  // namespace kmpdfa::detail
#endif
