// Compiles the vector code once for each instruction set: Highway includes this file again for
// every target.
#include "scan/vector/highway.hpp"
#include "scan/vector/scalar.hpp"

#ifndef KMPDFA_TARGETS
const kmpdfa::detail::Filters* const kmpdfa::detail::compiled_filters[] = {nullptr};
#else

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scan/vector/targets.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#if HWY_TARGET & KMPDFA_TARGETS
HWY_BEFORE_NAMESPACE();

#include "scan/vector/kernels.hpp"

namespace kmpdfa::detail::HWY_NAMESPACE {

constexpr Filters filters = filters_named(HWY_TARGET == HWY_AVX3    ? "avx512"
                                          : HWY_TARGET == HWY_AVX2  ? "avx2"
                                          : HWY_TARGET == HWY_SSSE3 ? "ssse3"
                                                                    : "neon");

}  // namespace kmpdfa::detail::HWY_NAMESPACE

HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
#if !KMPDFA_TARGETS
#error "Highway gives no vector code with this compiler and its flags; see docs/installing.md"
#endif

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
#if HWY_ARCH_ARM_A64 && KMPDFA_TARGETS
    &HWY_NAMESPACE::filters,
#endif
    nullptr,
};

}  // namespace kmpdfa::detail
#endif
#endif
