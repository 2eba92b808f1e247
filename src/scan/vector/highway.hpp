// How Highway is set up, and which of its targets get vector code.
#pragma once

// The filters need no cryptography or half floats, and should run on CPUs without them.
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C
// SSE4 adds nothing to SSSE3 here, and a block of 64 bytes needs vectors of a known size.
#define HWY_DISABLED_TARGETS \
    (HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)

#include <hwy/detect_compiler_arch.h>

#if HWY_ARCH_X86
#define KMPDFA_TARGETS (HWY_TARGETS & (HWY_AVX3 | HWY_AVX2 | HWY_SSSE3))
#elif HWY_ARCH_ARM_A64 && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define KMPDFA_TARGETS (HWY_TARGETS & HWY_NEON)
#else
#define KMPDFA_TARGETS 0
#endif

// For a lambda that holds vector code. Left to itself, GCC stops inlining part way through this
// file.
#define KMPDFA_INLINE HWY_ATTR __attribute__((always_inline))
