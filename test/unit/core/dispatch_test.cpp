// The choice of instruction set. Runs on an emulated CPU name its best in KMPDFA_EXPECT_ISA.
#include <boost/test/unit_test.hpp>

#include "unit/core/every_path.hpp"

BOOST_AUTO_TEST_SUITE(dispatch)

using namespace kmpdfa;
using namespace kmpdfa::test;

std::string_view taken_under(const char* name) {
    const Cap cap(name);
    return compile("a").instruction_set();
}

BOOST_AUTO_TEST_CASE(the_best_that_the_cpu_runs_is_taken) {
    const char* const expected = std::getenv("KMPDFA_EXPECT_ISA");
    BOOST_TEST(taken_under("") == (expected == nullptr ? taken_under("avx512") : expected));
}

BOOST_AUTO_TEST_CASE(a_cap_lowers_the_choice) {
    BOOST_TEST(taken_under("scalar") == "scalar");
    const std::string_view best = taken_under("");
    if (best == "avx512") BOOST_TEST(taken_under("avx2") == "avx2");
    if (best.starts_with("avx")) BOOST_TEST(taken_under("ssse3") == "ssse3");
    BOOST_TEST(compile("a", {.strategy = Strategy::walk}).instruction_set() == "scalar");
}

BOOST_AUTO_TEST_CASE(an_unknown_cap_is_named) {
    BOOST_CHECK_EXCEPTION(taken_under("avx1024"), Error, [](const Error& error) {
        return std::string_view(error.what()).starts_with("KMPDFA_ISA is 'avx1024'");
    });
}

BOOST_AUTO_TEST_SUITE_END()
