#include "scan/instruction_set.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string>

#include <kmpdfa/error.hpp>

namespace kmpdfa::detail {
namespace {

using namespace std::string_view_literals;

// A cap allows what stands at or before it. NEON is as wide as SSSE3, and asks for no less.
constexpr std::array ranking{"scalar"sv, "neon"sv, "ssse3"sv, "avx2"sv, "avx512"sv};

auto rank(std::string_view name) {
    return std::find(ranking.begin(), ranking.end(), name);
}

/// Each test names what Highway lets the compiler use for that target.
bool cpu_runs([[maybe_unused]] std::string_view name) {
#if defined(__x86_64__) || defined(__i386__)
    __builtin_cpu_init();  // compile() may run in a static initialiser, before the runtime's own
    if (name == "ssse3") return __builtin_cpu_supports("ssse3");
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
    if (name == "avx2") return avx2;
    return avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
           __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
#else
    return true;  // NEON is part of AArch64
#endif
}

const Filters* best_up_to(std::string_view cap) {
    for (const Filters* const* filters = compiled_filters; *filters != nullptr; ++filters) {
        const std::string_view name = (*filters)->instruction_set;
        if (rank(name) <= rank(cap) && cpu_runs(name)) return *filters;
    }
    return nullptr;
}

}  // namespace

const Filters* best_filters() {
    static const Filters* const uncapped = best_up_to(ranking.back());
    const char* const cap = std::getenv("KMPDFA_ISA");
    if (cap == nullptr || *cap == '\0') return uncapped;
    if (rank(cap) == ranking.end()) {
        throw Error(ErrorCode::invalid_argument,
                    "KMPDFA_ISA is '" + std::string(cap) +
                        "', and must be scalar, ssse3, avx2, avx512 or neon");
    }
    return best_up_to(cap);
}

}  // namespace kmpdfa::detail
