// The choice of instruction set. It is held to the CPU's flags, unless KMPDFA_EXPECT_ISA names it,
// as it does for an emulated CPU and for a build without vector code.
#include <boost/test/unit_test.hpp>

#include "unit/core/every_path.hpp"

BOOST_AUTO_TEST_SUITE(dispatch)

using namespace kmpdfa;
using namespace kmpdfa::test;

std::string_view taken_under(const char* name) {
    const Cap cap(name);
    return compile("a").instruction_set();
}

/// By the compiler's own reading of the CPU's flags, which shares no code with the library's.
std::string_view best_by_flags() {
#if defined(__x86_64__) || defined(__i386__)
    // There is no AVX code in a 32-bit build.
    const bool has_avx2 = sizeof(void*) == 8 && __builtin_cpu_supports("avx2") &&
                          __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
    const bool has_avx512 = __builtin_cpu_supports("avx512bw") &&
                            __builtin_cpu_supports("avx512dq") &&
                            __builtin_cpu_supports("avx512vl");
    if (has_avx2) return has_avx512 ? "avx512" : "avx2";
    return __builtin_cpu_supports("ssse3") ? "ssse3" : "scalar";
#elif defined(__aarch64__)
    return "neon";
#else
    return "unknown: set KMPDFA_EXPECT_ISA";
#endif
}

BOOST_AUTO_TEST_CASE(the_best_that_the_cpu_runs_is_taken) {
    const char* const expected = std::getenv("KMPDFA_EXPECT_ISA");
    BOOST_TEST(taken_under("") == (expected == nullptr ? best_by_flags() : expected));
}

BOOST_AUTO_TEST_CASE(a_cap_lowers_the_choice) {
    BOOST_TEST(taken_under("scalar") == "scalar");
    const std::string_view best = taken_under("");
    if (best == "avx512") BOOST_TEST(taken_under("avx2") == "avx2");
    if (best.starts_with("avx")) BOOST_TEST(taken_under("ssse3") == "ssse3");
    BOOST_TEST(compile("a", {.strategy = Strategy::walk}).instruction_set() == "scalar");
}

BOOST_AUTO_TEST_CASE(an_unknown_cap_is_named_by_compiling_and_by_loading) {
    const auto names_it = [](const Error& error) {
        return error.code() == ErrorCode::invalid_argument &&
               std::string_view(error.what()).starts_with("KMPDFA_ISA is 'avx1024'");
    };
    BOOST_CHECK_EXCEPTION(taken_under("avx1024"), Error, names_it);

    const std::vector<std::uint8_t> image = save_image(compile("a"));
    const Cap cap("avx1024");
    BOOST_CHECK_EXCEPTION(static_cast<void>(load_image(image)), Error, names_it);
}

BOOST_AUTO_TEST_SUITE_END()
