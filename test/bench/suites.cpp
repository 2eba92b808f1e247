#include "suites.hpp"

#include "corpora.hpp"
#include "hostile.hpp"
#include "matchers.hpp"
#include "rule_workloads.hpp"
#include "sets.hpp"

namespace kmpdfa::bench {
namespace {

using Workloads = std::vector<Workload>;
using Jobs = std::vector<Job>;
using Sizes = std::initializer_list<std::size_t>;

const Matcher kmpdfa{"kmpdfa", ours::find_all};
const Matcher walk{"walk", ours::walk};
const Matcher memchr{"memchr", peers::memchr};
const Matcher hyperscan{"hyperscan", hyperscan::block};
const Matcher memmem{"memmem", peers::memmem};
const Matcher horspool{"horspool", peers::horspool};
const Matcher boost_kmp{"boost-kmp", peers::boost_kmp};
const Matcher textbook{"textbook", peers::textbook};
const Matcher limit{"limit", peers::limit, false};

std::string path(const std::string& suite, const std::string& kind, std::size_t size) {
    return suite + '/' + kind + '/' + std::to_string(size);
}

Text excerpt(const std::string& name) {
    return share(Draw(name).slice(corpus(name), text_bytes));
}

Jobs drawn_patterns(const Text& text, std::size_t length, std::size_t piece_bytes = SIZE_MAX) {
    Draw draw(std::to_string(length));
    Jobs jobs(jobs_per_workload);
    for (Job& job : jobs) job = {{draw.slice(*text, length)}, text, piece_bytes};
    return jobs;
}

/// A workload of a long text has fewer jobs, to save time.
Jobs first_of(Jobs jobs, std::size_t count) {
    jobs.resize(count);
    return jobs;
}

/// Writes the pattern into every piece of a job's text.
Jobs planted(Jobs jobs) {
    Draw draw("planted");
    for (Job& job : jobs) {
        const std::string& pattern = job.patterns[0];
        std::string text = *job.text;
        for (std::size_t at = 0; at + job.piece_bytes <= text.size(); at += job.piece_bytes) {
            pattern.copy(&text[at + draw.below(job.piece_bytes - pattern.size() + 1)], SIZE_MAX);
        }
        job.text = share(std::move(text));
    }
    return jobs;
}

/// A workload for each corpus and size; `make(corpus, size)` gives its jobs.
template <class Make>
void add_grid(Workloads& workloads, const char* suite, Sizes sizes,
              const std::vector<Matcher>& matchers, Make make) {
    for (const char* const name : corpus_names) {
        for (const std::size_t size : sizes) {
            workloads.push_back(
                {path(suite, name, size), matchers, [=] { return make(name, size); }});
        }
    }
}

void add_buffers(Workloads& workloads) {
    add_grid(workloads, "real", {2, 4, 8, 16, 32, 64, 256},
             {kmpdfa, walk, memchr, hyperscan, memmem, horspool, boost_kmp, textbook, limit},
             [](auto name, auto length) { return drawn_patterns(excerpt(name), length); });

    const Sizes short_sizes{16, 64, 256, 1500};
    const auto sliced = [](auto name, auto size) { return drawn_patterns(excerpt(name), 8, size); };
    add_grid(workloads, "short", short_sizes, {kmpdfa, memchr, hyperscan, memmem}, sliced);
    add_grid(workloads, "short-hit", short_sizes, {kmpdfa, memchr, hyperscan, memmem},
             [=](auto name, auto size) { return planted(sliced(name, size)); });

    add_grid(workloads, "memory", {16}, {kmpdfa, memchr, limit}, [](auto name, auto length) {
        return first_of(
            drawn_patterns(share(repeated(corpus(name), std::size_t{256} << 20)), length), 3);
    });

    for (const std::size_t length : Sizes{4, 8, 16, 32}) {
        workloads.push_back(
            {path("dictionary", "english", length), {kmpdfa, walk, memmem, textbook, limit}, [=] {
                 return first_of(drawn_patterns(share(corpus("english")), length), 3);
             }});
    }
}

void add_hostile(Workloads& workloads) {
    for (const Hostility& hostility : hostile_patterns()) {
        for (const std::size_t length : Sizes{16, 64, 250, 1000}) {
            const std::string name = path("hostile", hostility.name, length);
            workloads.push_back(
                {name, {kmpdfa, memchr, hyperscan, memmem, boost_kmp, textbook}, [=] {
                     Draw draw(name);
                     return Jobs{hostility.make({.length = length}, draw)};
                 }});
        }
    }
}

void add_streams(Workloads& workloads) {
    add_grid(workloads, "stream", {1, 16, 64, 1500, 65536},
             {{"kmpdfa", ours::feed}, {"hyperscan", hyperscan::stream}, textbook},
             [](auto name, auto size) { return drawn_patterns(excerpt(name), 16, size); });

    add_grid(workloads, "split", {65536}, {{"kmpdfa", ours::split}, {"feed", ours::feed}},
             [](auto name, auto size) {
                 const Job job{{"\r\n--boundary-5f3a9c"}, excerpt(name), size};
                 return planted({job});
             });
}

void add_compiling(Workloads& workloads) {
    const std::vector<Matcher> compilers{{"kmpdfa", ours::compile, false},
                                         {"hyperscan", hyperscan::compile, false}};
    add_grid(workloads, "compile", {16, 256}, compilers,
             [](auto name, auto length) { return drawn_patterns(excerpt(name), length); });
}

/// Overlapping matches at a base size, at ten times the text, and at ten times the pattern.
void add_scaling(Workloads& workloads) {
    struct Scale {
        const char* name;
        std::size_t text;
        std::size_t pattern;
    };
    for (const Scale scale : {Scale{"base", text_bytes, 25}, Scale{"text-x10", 10 * text_bytes, 25},
                              Scale{"pattern-x10", text_bytes, 250}}) {
        const auto add = [&](const std::string& kind, auto make) {
            workloads.push_back({"scaling/" + kind + '/' + scale.name,
                                 {{"kmpdfa", ours::find_all_overlapping}},
                                 make});
        };
        const std::string run(scale.pattern, 'a');
        add("english", [=] {
            return drawn_patterns(share(corpus("english").substr(0, scale.text)), scale.pattern);
        });
        add("one-short", [=] {
            return Jobs{{{run}, share(repeated(run.substr(1) + 'b', scale.text))}};
        });
        add("all-matches", [=] { return Jobs{{{run}, share(repeated(run, scale.text))}}; });
    }
}

}  // namespace

Workloads all_workloads() {
    Workloads workloads;
    for (const auto add :
         {add_buffers, add_hostile, add_streams, add_set_workloads, add_class_workloads,
          add_collection_workloads, add_rule_workloads, add_compiling, add_scaling}) {
        add(workloads);
    }
    return workloads;
}

}  // namespace kmpdfa::bench
