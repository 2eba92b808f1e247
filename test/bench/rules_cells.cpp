// The cells of the Overlap rules: on real lists, on nested and periodic sets, and find_last.
#include <kmpdfa/automaton.hpp>

#include "corpora.hpp"
#include "hostile.hpp"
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

/// The job's one pattern names its Nesting.
template <std::size_t Length>
Work nested(const Job& job) {
    const Nesting& nesting = *std::ranges::find(nestings, job.patterns[0], &Nesting::name);
    const Options options{.whole_words = nesting.whole_words};
    return sum_of_ends(job, compile_set(nesting.patterns(Length), options), job.overlap);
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
