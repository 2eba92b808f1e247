// The cells of the Overlap rules: on real lists, on nested and periodic sets, and find_last.
#include <cstring>

#include <kmpdfa/automaton.hpp>

#include "corpora.hpp"
#include "matchers.hpp"
#include "rules_cells.hpp"
#include "sets.hpp"

namespace kmpdfa::bench {
namespace {

Work sum_of_ends(const Job& job, const Automaton& dfa, Overlap overlap) {
    return over_buffers(job, [overlap, dfa](std::string_view buffer) {
        std::uint64_t sum = 0;
        for (const Match match : dfa.find_all(buffer, overlap)) sum += match.end;
        return sum;
    });
}

template <Overlap Rule, bool WholeWords = false>
Work by_rule(const Job& job) {
    return sum_of_ends(job, compile_set(job.patterns, {.whole_words = WholeWords}), Rule);
}

/// A set that grows with its length: `unit` repeated to that length, and never completed, keeps
/// every match waiting. Beside it stand a unit and, for each `step` of length, a run of them.
struct Nesting {
    const char* name;
    const char* unit;
    std::size_t step;  ///< In bytes; 0 for no runs.
    std::size_t skip;  ///< The runs begin this far into a unit.
    bool whole_words;
};

constexpr Nesting nestings[] = {
    {"waiting", "a", 0, 0, false},
    {"runs", "a", 1, 0, false},
    {"shifted", "ab", 2, 1, false},
    {"words", "a ", 2, 0, true},
};

/// The job's one pattern names its Nesting.
template <std::size_t Length>
Work nested(const Job& job) {
    const Nesting& nesting = *std::ranges::find(nestings, job.patterns[0], &Nesting::name);
    const std::string run = repeated(nesting.unit, Length);
    const std::size_t odd = nesting.whole_words ? 1 : 0;
    std::vector<std::string> patterns{run + '!', run.substr(0, std::strlen(nesting.unit) - odd)};
    for (std::size_t size = 2 * nesting.step; size != 0 && size < Length / 2;
         size += nesting.step) {
        patterns.push_back(run.substr(nesting.skip, size - odd));
    }
    return sum_of_ends(job, compile_set(patterns, {.whole_words = nesting.whole_words}),
                       job.overlap);
}

template <bool FromTheEnd>
Work find_one(const Job& job) {
    return over_buffers(job, [dfa = compile_set(job.patterns)](std::string_view buffer) {
        return (FromTheEnd ? dfa.find_last(buffer) : dfa.find(buffer)).value_or(Match{}).end;
    });
}

/// Patterns that are like the text, and not in it.
Job absent(const std::string& name, std::size_t count) {
    Draw draw("last" + name);
    Job job{.patterns = {}, .text = share(draw.slice(corpus(name), text_bytes))};
    while (job.patterns.size() < count) {
        const std::string pattern = draw.slice(corpus(name), 8) + draw.slice(corpus(name), 8);
        if (job.text->find(pattern) == std::string::npos) job.patterns.push_back(pattern);
    }
    return job;
}

}  // namespace

void add_rule_cells(std::vector<Cell>& cells) {
    for (const std::string family : set_families) {
        for (const std::size_t count : set_sizes) {
            cells.push_back({"rules/" + family + '/' + std::to_string(count),
                             {{"longest", ours::find_all},
                              {"aho-corasick", peers::aho_corasick},
                              {"no", by_rule<Overlap::no>, false},
                              {"first", by_rule<Overlap::first>, false},
                              {"merge", by_rule<Overlap::merge>, false},
                              {"whole-words", by_rule<Overlap::longest, true>, false}},
                             [=] {
                                 Job job = set_job(family, count);
                                 job.overlap = Overlap::longest;
                                 return std::vector{job};
                             }});
        }
    }
    for (const Nesting& nesting : nestings) {
        for (const auto& [name, overlap] : {std::pair{"longest", Overlap::longest},
                                            {"first", Overlap::first},
                                            {"merge", Overlap::merge}}) {
            cells.push_back(
                {std::string("nested/") + nesting.name + '/' + name,
                 {{"200-bytes", nested<200>, false}, {"2000-bytes", nested<2000>, false}},
                 [&nesting, rule = overlap] {
                     const Text text = share(repeated(nesting.unit, text_bytes));
                     return std::vector{Job{{nesting.name}, text, SIZE_MAX, rule}};
                 }});
        }
    }
    for (const std::string name : corpus_names) {
        for (const std::size_t count : {1U, 100U}) {
            cells.push_back({"last/" + name + '/' + std::to_string(count),
                             {{"kmpdfa", find_one<true>}, {"find", find_one<false>}},
                             [=] { return std::vector{absent(name, count)}; }});
        }
    }
}

}  // namespace kmpdfa::bench
