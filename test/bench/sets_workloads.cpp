// The workloads of sets: real lists, the worst texts that we know for their filter, and compiling.
#include "corpora.hpp"
#include "hostile.hpp"
#include "matchers.hpp"
#include "sets.hpp"

namespace kmpdfa::bench {
namespace {

using Jobs = std::vector<Job>;

Jobs keys(std::size_t count) {
    Job job = set_job("tokens", 8);
    Draw draw("keys");
    job.patterns.resize(count);
    for (std::string& key : job.patterns) key = draw.token(32);
    return {job};
}

}  // namespace

void add_set_workloads(std::vector<Workload>& workloads) {
    const Matcher kmpdfa{"kmpdfa", ours::find_all};
    const Matcher compiler{"kmpdfa", ours::compile, false};
    for (const std::string family : set_families) {
        for (const std::size_t count : set_sizes) {
            const std::string name = family + '/' + std::to_string(count);
            const auto whole = [=] { return Jobs{set_job(family, count)}; };
            workloads.push_back(
                {"sets/" + name,
                 {kmpdfa, {"hyperscan", hyperscan::block}, {"aho-corasick", peers::aho_corasick}},
                 whole});
            const auto cut = [=](std::size_t bytes) {
                return [=] {
                    Jobs jobs = whole();
                    jobs[0].piece_bytes = bytes;
                    return jobs;
                };
            };
            workloads.push_back({"set-stream/" + name,
                                 {{"kmpdfa", ours::feed}, {"hyperscan", hyperscan::stream}},
                                 cut(1500)});
            for (const std::size_t bytes : {32U, 100U, 400U}) {
                if (count < 32 || count > 10'000) break;
                workloads.push_back({"set-short/" + name + '/' + std::to_string(bytes),
                                     {kmpdfa, {"hyperscan", hyperscan::block}},
                                     cut(bytes)});
            }
            if (count < 10'000) continue;
            workloads.push_back({"compile-set/" + name,
                                 {compiler, {"hyperscan", hyperscan::compile, false}},
                                 whole});
        }
    }
    for (const Hostility& hostility : hostile_sets()) {
        for (const std::size_t count : {8U, 200U, 10'000U}) {
            const std::string name =
                std::string("set-hostile/") + hostility.name + '/' + std::to_string(count);
            workloads.push_back({name, {kmpdfa, {"walk", ours::walk}}, [=] {
                                     Draw draw(name);
                                     return Jobs{
                                         hostility.make({.length = 100, .count = count}, draw)};
                                 }});
        }
    }
    for (const std::size_t count : {100'000U, 1'000'000U}) {
        const auto make = [=] { return keys(count); };
        workloads.push_back({"keys/tokens/" + std::to_string(count), {kmpdfa}, make});
        workloads.push_back({"compile-keys/tokens/" + std::to_string(count), {compiler}, make});
    }
}

}  // namespace kmpdfa::bench
