#include <benchmark/benchmark.h>

#include <kmpdfa/kmpdfa.hpp>

#include "matchers.hpp"

namespace kmpdfa::bench::ours {
namespace {

Work enumerate(const Job& job, Overlap overlap, const Automaton& dfa) {
    return over_buffers(job, [overlap, dfa](std::string_view buffer) {
        std::uint64_t sum = 0;
        for (const Match match : dfa.find_all(buffer, overlap)) sum += match.end;
        return sum;
    });
}

}  // namespace

Work enumerate(const Job& job, const Automaton& dfa) {
    return enumerate(job, job.overlap, dfa);
}

Work find_all(const Job& job) {
    return enumerate(job, compile_set(job.patterns));
}

Work find_all_overlapping(const Job& job) {
    return enumerate(job, Overlap::yes, compile_set(job.patterns));
}

Work walk(const Job& job) {
    return enumerate(job, compile_set(job.patterns, {.strategy = Strategy::walk}));
}

Work feed(const Job& job) {
    return [&job, dfa = compile_set(job.patterns)] {
        std::uint64_t sum = 0;
        Stream stream(dfa, job.overlap);
        job.for_each_piece([&](std::string_view chunk) {
            stream.feed(chunk, [&](Match match) { sum += match.end; });
        });
        return sum;
    };
}

Work split(const Job& job) {
    return [&job, dfa = compile_set(job.patterns)] {
        std::uint64_t sum = 0;
        const auto on_data = [](std::string_view data) { benchmark::DoNotOptimize(data); };
        Splitter splitter(dfa);
        job.for_each_piece([&](std::string_view chunk) {
            splitter.feed(chunk, on_data, [&](Match match) { sum += match.end; });
        });
        splitter.finish(on_data);
        return sum;
    };
}

Work compile(const Job& job) {
    return [&patterns = job.patterns] {
        return (patterns.size() == 1 ? kmpdfa::compile(patterns[0]) : compile_set(patterns))
            .state_count();
    };
}

}  // namespace kmpdfa::bench::ours
