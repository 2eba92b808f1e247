// Compiles the vector code once for each instruction set: Highway includes this file again for
// every target. So the headers of this directory have no include guards, and are included only
// here.

// The filters need no cryptography or half floats, and should run on CPUs without them.
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C
// SSE4 adds nothing to SSSE3 here, and a block of 64 bytes needs vectors of a known size.
#define HWY_DISABLED_TARGETS \
    (HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)

#include <algorithm>
#include <bit>
#include <cstring>
#include <span>
#include <utility>

#include "scan/account.hpp"
#include "scan/bits.hpp"
#include "scan/instruction_set.hpp"
#include "scan/plan.hpp"
#include "scan/probes.hpp"
#include "scan/walk.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scan/vector/targets.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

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

#if HWY_TARGET & KMPDFA_TARGETS
HWY_BEFORE_NAMESPACE();

#include "scan/vector/compare.hpp"

#include "scan/vector/sieve.hpp"

#include "scan/vector/pattern_sieve.hpp"

#include "scan/vector/pattern_filter.hpp"
#include "scan/vector/set_filter.hpp"
#include "scan/vector/short_search.hpp"

#include "scan/vector/pattern_engine.hpp"

namespace kmpdfa::detail::HWY_NAMESPACE {

constexpr Filters filters{HWY_TARGET == HWY_AVX3    ? "avx512"
                          : HWY_TARGET == HWY_AVX2  ? "avx2"
                          : HWY_TARGET == HWY_SSSE3 ? "ssse3"
                                                    : "neon",
                          pattern_engine<false, ranked_probes>,
                          pattern_engine<false, spread_probes>, pattern_engine<true, ranked_probes>,
                          set_engine};

}  // namespace kmpdfa::detail::HWY_NAMESPACE

HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace kmpdfa::detail {

const Filters* const compiled_filters[] = {
#if KMPDFA_TARGETS & HWY_AVX3
    &N_AVX3::filters,
#endif
#if KMPDFA_TARGETS & HWY_AVX2
    &N_AVX2::filters,
#endif
#if KMPDFA_TARGETS & HWY_SSSE3
    &N_SSSE3::filters,
#endif
#if KMPDFA_TARGETS & HWY_NEON
    &N_NEON::filters,
#endif
    nullptr,
};

}  // namespace kmpdfa::detail
#endif
