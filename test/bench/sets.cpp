#include "sets.hpp"

#include <ranges>
#include <set>

#include "corpora.hpp"

namespace kmpdfa::bench {
namespace {

using List = std::vector<std::string>;

constexpr std::size_t set_text_bytes = std::size_t{2} << 20;

/// The first `count` distinct patterns that `next` gives.
template <class Next>
List distinct(std::size_t count, Next next) {
    std::set<std::string> seen;
    List list;
    while (list.size() < count) {
        if (std::string pattern = next(); seen.insert(pattern).second) list.push_back(pattern);
    }
    return list;
}

List words(const std::string& dictionary, std::size_t least_bytes, std::size_t count, Draw& draw) {
    std::set<std::string> all;
    for (const auto line : std::views::split(corpus(dictionary), '\n')) {
        if (line.size() >= least_bytes) all.emplace(line.begin(), line.end());
    }
    List list(all.begin(), all.end());
    for (std::size_t i = 1; i < list.size(); ++i) std::swap(list[i], list[draw.below(i + 1)]);
    list.resize(std::min(count, list.size()));
    return list;
}

List tokens(std::size_t count, Draw& draw) {
    return distinct(count, [&] { return draw.token(16 + draw.below(25)); });
}

/// Mostly tokens; a tenth are words, down to three letters, and one is a whole passage.
List mixed(std::size_t count, Draw& draw) {
    List list = words("english-words", 3, count / 10 + 1, draw);
    list.push_back(draw.slice(corpus("code"), 1000));
    for (std::string& token : tokens(count - list.size(), draw)) list.push_back(std::move(token));
    return list;
}

std::string twenty_mer(Draw& draw) {
    for (;;) {
        std::string slice = draw.slice(corpus("genome"), 20);
        if (slice.find_first_not_of("ACGT") == slice.npos) return slice;
    }
}

}  // namespace

Job set_job(const std::string& family, std::size_t count) {
    Draw draw(family + std::to_string(count));
    const auto in = [](const std::string& name, List patterns) {
        const Text text = share(Draw(name).slice(corpus(name), set_text_bytes));
        return Job{.patterns = std::move(patterns), .text = text, .overlap = Overlap::yes};
    };
    if (family == "words") return in("english", words("english-words", 5, count, draw));
    if (family == "tokens") return in("code", tokens(count, draw));
    if (family == "chinese") return in("chinese", words("chinese-words", 1, count, draw));
    if (family == "dna") return in("genome", distinct(count, [&] { return twenty_mer(draw); }));
    if (family == "mixed") return in("code", mixed(count, draw));
    const auto signature = [&] { return draw.slice(corpus("binary"), 8 + draw.below(17)); };
    return in("binary", distinct(count, signature));
}

}  // namespace kmpdfa::bench
