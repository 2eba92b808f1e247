// Searches take time linear in the text plus the matches.
//
// Each hostile case is made at two sizes, with a longer text and longer patterns in the second. The
// rate of a search is its steps for each byte and match. A linear search has about the same rate at
// both sizes, while that of a quadratic one grows with the patterns or the text.
//
//   linear_time                tries every case, and prints the rates that fail
//   linear_time PREFIX         tries the cases whose names begin so, and prints all their rates
//   linear_time --quadratic    tries a search that is not linear, and succeeds if that is caught
#include <cstdio>
#include <string>
#include <utility>
#include <vector>

#include "bench/hostile.hpp"
#include "searches.hpp"
#include "steps.hpp"
#include "support/cap.hpp"

namespace kmpdfa::test {
namespace {

using bench::Job;

// The patterns grow 8 or 16 times. A rate may double, and gain a few steps more, because the larger
// case can move from a filter to the table. No rate may pass the ceiling, whatever its growth.
constexpr double allowed_growth = 2;
constexpr double allowed_gain = 32;
constexpr double ceiling = 1500;

struct Case {
    std::string name;
    Job small;
    Job large;
};

Case drawn(const std::string& family, const bench::Hostility& hostility, bench::Extent small,
           bench::Extent large) {
    bench::Draw draw(hostility.name);
    return {family + hostility.name, hostility.make(small, draw), hostility.make(large, draw)};
}

Job nested(const bench::Nesting& nesting, std::size_t length, std::size_t text) {
    return {nesting.patterns(length), bench::share(bench::repeated(nesting.unit, text))};
}

Job many_keys(std::size_t count) {
    bench::Draw draw("keys");
    Job job{std::vector<std::string>(count), bench::share(draw.token(4000))};
    for (std::string& key : job.patterns) key = draw.token(6 + draw.below(3));
    return job;
}

std::vector<Case> all_cases() {
    std::vector<Case> cases;
    for (const bench::Hostility& hostility : bench::hostile_patterns()) {
        cases.push_back(drawn("one/", hostility, {.length = 100, .text = 2000},
                              {.length = 1600, .text = 64'000}));
    }
    for (const bench::Hostility& hostility : bench::hostile_sets()) {
        cases.push_back(drawn("set/", hostility, {.length = 50, .count = 4, .text = 2000},
                              {.length = 400, .count = 32, .text = 32'000}));
    }
    // Many short patterns, for any work that follows the table and not the text.
    cases.push_back({"set/many", many_keys(20), many_keys(4000)});
    // The first search under a rule also notes a choice for each state, in time that follows the
    // patterns. The larger text is long enough to outweigh that.
    for (const bench::Nesting& nesting : bench::nestings) {
        cases.push_back({std::string("nested/") + nesting.name, nested(nesting, 64, 256),
                         nested(nesting, 512, 12'000)});
    }
    return cases;
}

struct Configuration {
    const char* name;
    Options options;
    std::uint64_t alignment = 1;
    const char* cap = "";
    Automaton (*placed)(const Automaton&) = [](const Automaton& dfa) { return dfa; };
};

const Configuration configurations[] = {
    {"dense", {.layout = Layout::dense}},
    {"classes", {.layout = Layout::classes}},
    {"failure", {.layout = Layout::failure}},
    {"scalar", {}, 1, "scalar"},
    {"walk", {.strategy = Strategy::walk}},
    {"ignore-case", {.ignore_case = true}},
    {"dense-words", {.layout = Layout::dense, .whole_words = true}},
    {"classes-words", {.layout = Layout::classes, .whole_words = true}},
    {"failure-words", {.layout = Layout::failure, .whole_words = true}},
    {"aligned", {}, 2},
    {"edges", {}, 1, "", [](const Automaton& dfa) { return dfa.at_word_edges("-"); }},
    {"line-start", {}, 1, "", [](const Automaton& dfa) { return dfa.at_line_start(); }},
};

constexpr std::pair<const char*, Overlap> rules[] = {
    {"yes", Overlap::yes},     {"no", Overlap::no},       {"longest", Overlap::longest},
    {"first", Overlap::first}, {"merge", Overlap::merge},
};

/// One size of a case, compiled.
class Subject {
public:
    Subject(const Job& job, const Configuration& configuration)
        : dfa_(compiled(job, configuration)), text_(job.text) {}

    const Automaton& dfa() const { return dfa_; }

    double rate(const Search& search, Overlap rule) const {
        dfa_.prepare(rule);  // its time follows the table, as that of compiling does
        const std::uint64_t before = steps_taken();
        const std::uint64_t matches = search.run(dfa_, *text_, rule);
        return static_cast<double>(steps_taken() - before) /
               static_cast<double>(text_->size() + matches);
    }

private:
    static Automaton compiled(const Job& job, const Configuration& configuration) {
        const Cap cap(configuration.cap);
        return configuration.placed(compile_set(job.patterns, configuration.options))
            .aligned(configuration.alignment);
    }

    Automaton dfa_;
    bench::Text text_;
};

/// Returns the number of searches and rules that are not linear.
int failures(const Case& hostile, const Configuration& configuration,
             std::span<const Search> searches, bool prints_all) {
    const Subject small(hostile.small, configuration);
    const Subject large(hostile.large, configuration);
    int failed = 0;
    for (const auto& [rule_name, rule] : rules) {
        for (const Search& search : searches) {
            if (!search.is_promised(large.dfa(), rule)) continue;
            const double before = small.rate(search, rule);
            const double after = large.rate(search, rule);
            const bool is_linear =
                after <= allowed_growth * before + allowed_gain && after <= ceiling;
            failed += is_linear ? 0 : 1;
            if (is_linear && !prints_all) continue;
            std::printf("%s %s %s %s: %.1f steps, then %.1f%s\n", hostile.name.c_str(),
                        configuration.name, rule_name, search.name, before, after,
                        is_linear ? "" : ", which is NOT LINEAR");
        }
    }
    return failed;
}

}  // namespace
}  // namespace kmpdfa::test

int main(int argc, char** argv) {
    using namespace kmpdfa::test;
    const std::string chosen = argc > 1 ? argv[1] : "";
    const bool is_control = chosen == "--quadratic";
    const std::string prefix = is_control ? "one/all-matches" : chosen;
    const auto searches = is_control ? std::span(&quadratic_search, 1) : linear_searches();
    int tried = 0;
    int failed = 0;
    for (const Case& hostile : all_cases()) {
        if (!hostile.name.starts_with(prefix)) continue;
        ++tried;
        for (const Configuration& configuration : configurations) {
            failed += failures(hostile, configuration, searches, argc > 1);
        }
    }
    return tried > 0 && (failed > 0) == is_control ? 0 : 1;
}
