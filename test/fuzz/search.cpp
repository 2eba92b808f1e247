// Every way to search, against the naive oracle. A broken promise is an exception, which aborts.
#include <cstdlib>
#include <functional>
#include <string_view>

#include "fuzz/scenario.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace kmpdfa;
    FuzzedDataProvider input(data, size);
    setenv("KMPDFA_ISA", input.PickValueInArray({"avx512", "avx2", "ssse3", "scalar"}), 1);
    const Overlap overlap = input.PickValueInArray(test::every_rule);
    const std::size_t hash = std::hash<std::string_view>{}(Bytes(data, size).view());
    fuzz::Scenario scenario(input, static_cast<std::uint32_t>(hash));
    const Automaton dfa =
        scenario.query.placed(compile_set(scenario.query.patterns, scenario.options));
    const auto occurrences = test::naive_occurrences(scenario.query, scenario.text);
    test::FrontEnds(dfa, overlap, scenario.text, occurrences, scenario.dice).check();
    return 0;
}
