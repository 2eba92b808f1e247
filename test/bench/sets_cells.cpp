// The cells of sets: real lists, the worst texts that we know for their filter, and compiling.
#include "corpora.hpp"
#include "matchers.hpp"
#include "sets.hpp"

namespace kmpdfa::bench {
namespace {

using Jobs = std::vector<Job>;

/// `count` patterns from `pattern`, and a text of the pieces that `piece` makes from them.
template <class Pattern, class Piece>
Job hostile_set(std::size_t count, Draw& draw, Pattern pattern, Piece piece) {
    Job job{.patterns = std::vector<std::string>(count), .text = {}, .overlap = Overlap::yes};
    std::ranges::generate(job.patterns, pattern);
    std::string text;
    while (text.size() < text_bytes) text += piece(job.patterns[draw.below(count)]);
    job.text = share(std::move(text));
    return job;
}

Job hostile_set(const std::string& kind, std::size_t count) {
    Draw draw(kind + std::to_string(count));
    const std::string shared = draw.token(100);
    const auto token = [&] { return draw.token(24); };
    const auto all_but_last = [](const std::string& p) { return p.substr(0, p.size() - 1) + '.'; };
    const auto all_but_first = [](const std::string& p) { return '.' + p.substr(1); };
    if (kind == "grams") return hostile_set(count, draw, token, all_but_first);
    if (kind == "heads") {
        return hostile_set(
            count, draw, [&] { return draw.token(40); }, all_but_last);
    }
    if (kind == "nibbles") {
        return hostile_set(
            count, draw, [&] { return draw.token(5); }, all_but_last);
    }
    if (kind == "prefix") {
        return hostile_set(
            count, draw, [&] { return shared + draw.token(8); }, all_but_last);
    }
    if (kind == "suffix") {
        return hostile_set(
            count, draw, [&] { return draw.token(8) + shared; }, all_but_first);
    }
    // Every start is a candidate, and the walk never leaves a deep state.
    const auto run = [&] { return std::string(100, 'a') + draw.token(8); };
    return hostile_set(count, draw, run, [](const std::string&) { return 'a'; });
}

Jobs keys(std::size_t count) {
    Job job = set_job("tokens", 8);
    Draw draw("keys");
    job.patterns.resize(count);
    for (std::string& key : job.patterns) key = draw.token(32);
    return {job};
}

}  // namespace

void add_set_cells(std::vector<Cell>& cells) {
    const Matcher kmpdfa{"kmpdfa", ours::find_all};
    const Matcher compiler{"kmpdfa", ours::compile, false};
    for (const std::string family : set_families) {
        for (const std::size_t count : set_sizes) {
            const std::string name = family + '/' + std::to_string(count);
            const auto whole = [=] { return Jobs{set_job(family, count)}; };
            cells.push_back(
                {"sets/" + name,
                 {kmpdfa, {"hyperscan", hyperscan::block}, {"aho-corasick", peers::aho_corasick}},
                 whole});
            cells.push_back({"set-stream/" + name,
                             {{"kmpdfa", ours::feed}, {"hyperscan", hyperscan::stream}},
                             [=] {
                                 Jobs jobs = whole();
                                 jobs[0].piece_bytes = 1500;
                                 return jobs;
                             }});
            if (count < 10'000) continue;
            cells.push_back({"compile-set/" + name,
                             {compiler, {"hyperscan", hyperscan::compile, false}},
                             whole});
        }
    }
    for (const std::string kind : {"grams", "heads", "nibbles", "prefix", "suffix", "runs"}) {
        for (const std::size_t count : {8U, 200U, 10'000U}) {
            cells.push_back({"set-hostile/" + kind + '/' + std::to_string(count),
                             {kmpdfa, {"walk", ours::walk}},
                             [=] { return Jobs{hostile_set(kind, count)}; }});
        }
    }
    for (const std::size_t count : {100'000U, 1'000'000U}) {
        const auto make = [=] { return keys(count); };
        cells.push_back({"keys/tokens/" + std::to_string(count), {kmpdfa}, make});
        cells.push_back({"compile-keys/tokens/" + std::to_string(count), {compiler}, make});
    }
}

}  // namespace kmpdfa::bench
