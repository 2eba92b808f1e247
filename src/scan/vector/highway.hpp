// How Highway is set up. KMPDFA_TARGETS names the targets that get vector code, and every other is
// turned off, so that neither a newer Highway nor a -march flag can put another in their place.
// It is left undefined where the build has no Highway, or the CPU no vector code.
#pragma once

#ifdef KMPDFA_HAVE_HIGHWAY
#include <hwy/detect_compiler_arch.h>

// Highway's assertions call into its library, and only its headers are used.
#define HWY_IS_DEBUG_BUILD 0

#if HWY_ARCH_X86
// SSE4 adds nothing to SSSE3 here, nor do the later forms of AVX-512 to the first.
#define KMPDFA_TARGETS (HWY_TARGETS & (HWY_AVX3 | HWY_AVX2 | HWY_SSSE3))
#define HWY_DISABLED_TARGETS (~(HWY_AVX3 | HWY_AVX2 | HWY_SSSE3 | HWY_BASELINE_SCALAR))
#define HWY_BASELINE_TARGETS HWY_BASELINE_SCALAR
// The filters need no cryptography or half floats, and should run on CPUs without them.
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C

#elif HWY_ARCH_ARM_A64 && !defined(__ARM_BIG_ENDIAN)
// The one form of NEON that the compiler's flags allow. A block of 64 bytes needs vectors of a
// known size, which rules out SVE.
#define KMPDFA_TARGETS (HWY_TARGETS & HWY_BASELINE_NEON)
#define HWY_BASELINE_TARGETS (HWY_BASELINE_NEON | HWY_BASELINE_SCALAR)
#define HWY_COMPILE_ONLY_STATIC
#endif

// For a lambda that holds vector code. Left to itself, GCC stops inlining part way through a file.
#if HWY_COMPILER_MSVC
#define KMPDFA_INLINE
#else
#define KMPDFA_INLINE HWY_ATTR __attribute__((always_inline))
#endif
#endif
