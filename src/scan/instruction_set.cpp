#include "scan/instruction_set.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string>

#include <kmpdfa/error.hpp>

#include "scan/x86.hpp"

namespace kmpdfa::detail {
namespace {

using namespace std::string_view_literals;

// KMPDFA_ISA allows the instruction set that it names, and those before it here. NEON is as wide as
// SSSE3, so the cap "ssse3" allows it too.
constexpr std::array by_width{"scalar"sv, "neon"sv, "ssse3"sv, "avx2"sv, "avx512"sv};

auto rank(std::string_view name) {
    return std::find(by_width.begin(), by_width.end(), name);
}

/// The best instruction set that this CPU runs. An unknown compiler cannot tell, and gets none.
std::string_view best_of_cpu() {
#ifdef KMPDFA_X86
    return best_of_x86();
#elif defined(__aarch64__) || defined(_M_ARM64)
    return "neon";
#else
    return "scalar";
#endif
}

const Filters* best_up_to(std::string_view cap) {
    static const auto cpu = rank(best_of_cpu());
    for (const Filters* const* filters = compiled_filters; *filters != nullptr; ++filters) {
        if (rank((*filters)->instruction_set) <= std::min(rank(cap), cpu)) return *filters;
    }
    return nullptr;
}

/// The name in KMPDFA_ISA, or nothing.
std::string_view checked_cap() {
    const char* const cap = std::getenv("KMPDFA_ISA");
    if (cap == nullptr || *cap == '\0') return {};
    if (rank(cap) == by_width.end()) {
        throw Error(ErrorCode::invalid_argument,
                    "KMPDFA_ISA is '" + std::string(cap) +
                        "', and must be scalar, ssse3, avx2, avx512 or neon");
    }
    return cap;
}

}  // namespace

void check_cap() {
    checked_cap();
}

const Filters* best_filters() {
    static const Filters* const uncapped = best_up_to(by_width.back());
    const std::string_view cap = checked_cap();
    return cap.empty() ? uncapped : best_up_to(cap);
}

}  // namespace kmpdfa::detail
