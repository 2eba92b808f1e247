// Runs the workloads under Google Benchmark, and fails if two matchers disagree in one.
#include <benchmark/benchmark.h>

#include <iostream>
#include <map>
#include <optional>
#include <stdexcept>

#include "footprint.hpp"
#include "suites.hpp"

namespace kmpdfa::bench {
namespace {

// The matchers of a workload take turns this many times, so that a noisy moment spoils no ratio:
// the report keeps each one's best. Hyperscan compiles a large set for seconds, which outlasts any.
int rounds_of(const Workload& workload) {
    return workload.name.starts_with("compile-s") ? 1 : 5;
}

/// The workload being measured. Only one has its texts and tables in memory at a time.
class Stage {
public:
    void measure(benchmark::State& state, const Workload& workload, const Matcher& matcher) try {
        if (workload_ != &workload) enter(workload);
        auto& [works, kept, peak] = prepared_[&matcher];
        if (works.empty()) {
            const Footprint footprint;
            for (const Job& job : jobs_) works.push_back(matcher.prepare(job));
            kept = footprint.kept() / static_cast<double>(jobs_.size());
            peak = footprint.peak();
        }

        std::uint64_t sum = 0;
        for ([[maybe_unused]] const auto iteration : state) {
            sum = 0;
            for (const Work& work : works) sum += work();
            benchmark::DoNotOptimize(sum);
        }
        if (matcher.searches) agree(matcher, sum);

        state.counters["kept"] = kept;
        state.counters["peak"] = peak;
        state.counters["jobs"] = static_cast<double>(jobs_.size());
        state.counters["bytes"] = static_cast<double>(jobs_.size() * jobs_[0].text->size());
    } catch (const PeerFault& fault) {
        std::cerr << "kmpdfa-bench: " << workload.name << ": " << fault.what() << '\n';
        state.SkipWithError(fault.what());
    }

private:
    struct Prepared {
        std::vector<Work> works;
        double kept = 0;  ///< The bytes of memory for each job...
        double peak = 0;  ///< ...and the most that preparing them took.
    };

    void enter(const Workload& workload) {
        *this = {};
        workload_ = &workload;
        jobs_ = workload.make_jobs();
    }

    void agree(const Matcher& matcher, std::uint64_t sum) {
        if (!sum_) sum_ = sum;
        if (sum == *sum_) return;
        throw std::runtime_error(workload_->name + ": the offsets from " + matcher.name +
                                 " sum to " + std::to_string(sum) + ", not " +
                                 std::to_string(*sum_));
    }

    const Workload* workload_ = nullptr;
    std::vector<Job> jobs_;
    std::map<const Matcher*, Prepared> prepared_;
    std::optional<std::uint64_t> sum_;
};

std::size_t run_workloads() {
    const std::vector<Workload> workloads = all_workloads();
    Stage stage;
    for (const Workload& workload : workloads) {
        for (int round = 0; round < rounds_of(workload); ++round) {
            for (const Matcher& matcher : workload.matchers) {
                if (matcher.prepare == nullptr) continue;
                benchmark::RegisterBenchmark(
                    (workload.name + '/' + matcher.name).c_str(),
                    [&](benchmark::State& state) { stage.measure(state, workload, matcher); });
            }
        }
    }
    return benchmark::RunSpecifiedBenchmarks();
}

}  // namespace
}  // namespace kmpdfa::bench

int main(int argc, char** argv) try {
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
    return kmpdfa::bench::run_workloads() > 0 ? 0 : 2;
} catch (const std::exception& error) {
    std::cerr << "kmpdfa-bench: " << error.what() << '\n';
    return 1;
}
