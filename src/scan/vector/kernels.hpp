// The vector code of one target. These headers are read again for each target, so they have no
// include guards, and find what they need in scalar.hpp.

// clang-format off
#include "scan/vector/compare.hpp"
#include "scan/vector/sieve.hpp"
#include "scan/pattern/sieve.hpp"
#include "scan/pattern/filter.hpp"
#include "scan/pattern/class_filter.hpp"
#include "scan/pattern/short_search.hpp"
#include "scan/pattern/engine.hpp"
#include "scan/set/nibble_sieve.hpp"
// clang-format on

namespace kmpdfa::detail::HWY_NAMESPACE {

constexpr Filters filters_named(std::string_view instruction_set) {
    return {instruction_set,
            pattern_engine<false, ordinary_probes>,
            pattern_engine<false, small_alphabet_probes>,
            pattern_engine<true, ordinary_probes>,
            pattern_filter<false>,
            pattern_filter<true>,
            class_filter,
            nibble_sieve_for<>};
}

}  // namespace kmpdfa::detail::HWY_NAMESPACE
