// The workloads of the Overlap rules: on real lists, on nested and periodic sets; find_prefix and
// find_last.
#include <kmpdfa/automaton.hpp>

#include "corpora.hpp"
#include "hostile.hpp"
#include "matchers.hpp"
#include "rule_workloads.hpp"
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

template <auto Place>
Work longest_where(const Job& job) {
    return sum_of_ends(job, Place(compile_set(job.patterns)), Overlap::longest);
}

Automaton at_word_edges(const Automaton& dfa) {
    return dfa.at_word_edges();
}

Automaton at_line_ends(const Automaton& dfa) {
    return dfa.at_line_start().at_line_end();
}

Work longest_prefix(const Job& job) {
    return over_buffers(job, [dfa = compile_set(job.patterns)](std::string_view buffer) {
        return dfa.find_prefix(buffer).value_or(Match{}).end;
    });
}

/// 3,700 beginnings of paths, and paths of 64 bytes, of which one in `rarity` has such a beginning.
Job paths(std::size_t rarity) {
    constexpr std::size_t path_bytes = 64;
    Draw draw("paths");
    const std::vector<std::string> words = set_job("words", 10'000).patterns;
    const auto segment = [&] { return '/' + words[draw.below(words.size())]; };
    Job job{.patterns = {}, .text = {}, .piece_bytes = path_bytes};
    while (job.patterns.size() < 3700) {
        job.patterns.push_back(draw.below(2) == 0 ? segment() + '/' : segment() + segment());
    }
    std::string text;
    while (text.size() < text_bytes) {
        std::string path = draw.below(rarity) == 0 ? job.patterns[draw.below(3700)] : "";
        while (path.size() < path_bytes) path += segment();
        text += path.substr(0, path_bytes);
    }
    job.text = share(std::move(text));
    return job;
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

void add_rule_workloads(std::vector<Workload>& workloads) {
    for (const std::string family : set_families) {
        for (const std::size_t count : set_sizes) {
            workloads.push_back({"rules/" + family + '/' + std::to_string(count),
                                 {{"longest", ours::find_all},
                                  {"aho-corasick", peers::aho_corasick},
                                  {"no", by_rule<Overlap::no>, false},
                                  {"first", by_rule<Overlap::first>, false},
                                  {"merge", by_rule<Overlap::merge>, false},
                                  {"whole-words", by_rule<Overlap::longest, true>, false},
                                  {"word-edges", longest_where<at_word_edges>, false},
                                  {"lines", longest_where<at_line_ends>, false}},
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
            workloads.push_back(
                {std::string("nested/") + nesting.name + '/' + name,
                 {{"200-bytes", nested<200>, false}, {"2000-bytes", nested<2000>, false}},
                 [&nesting, rule = overlap] {
                     const Text text = share(repeated(nesting.unit, text_bytes));
                     return std::vector{Job{{nesting.name}, text, SIZE_MAX, rule}};
                 }});
        }
    }
    for (const std::size_t rarity : {2U, 100U}) {
        workloads.push_back({"prefix/paths/" + std::to_string(rarity),
                             {{"kmpdfa", longest_prefix}, {"hyperscan", hyperscan::longest_prefix}},
                             [=] { return std::vector{paths(rarity)}; }});
    }
    for (const std::string name : corpus_names) {
        for (const std::size_t count : {1U, 100U}) {
            workloads.push_back({"last/" + name + '/' + std::to_string(count),
                                 {{"kmpdfa", find_one<true>}, {"find", find_one<false>}},
                                 [=] { return std::vector{absent(name, count)}; }});
        }
    }
}

}  // namespace kmpdfa::bench
