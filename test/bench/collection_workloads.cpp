// The workloads of whole collections of class patterns: signatures with wildcards, and lists in any
// case.
#include <cstdlib>
#include <fstream>
#include <set>

#include <kmpdfa/kmpdfa.hpp>

#include "corpora.hpp"
#include "matchers.hpp"
#include "suites.hpp"

namespace kmpdfa::bench {
namespace {

using Jobs = std::vector<Job>;
using List = std::vector<std::string>;

constexpr std::size_t searched_bytes = std::size_t{2} << 20;

/// The bytes of the operand that follows `code`, if that ends with an x86 call, jump or relative
/// load.
std::size_t relative_operand(std::string_view code) {
    const auto back = [code](std::size_t count) {
        return count <= code.size() ? static_cast<std::uint8_t>(code[code.size() - count]) : 0;
    };
    const bool is_move = back(2) == 0x8B || back(2) == 0x8D || back(2) == 0x89;
    if (back(1) == 0xE8 || back(1) == 0xE9 || (back(2) == 0x0F && back(1) >> 4 == 8)) return 4;
    if (is_move && (back(1) & 0xC7) == 0x05) return 4;
    return back(1) == 0xEB || back(1) == 0x74 || back(1) == 0x75 ? 1 : 0;
}

Job in_a_program(List signatures) {
    const Text text = share(Draw("compiler").slice(corpus("compiler"), searched_bytes));
    return {.patterns = std::move(signatures), .text = text, .overlap = Overlap::yes};
}

/// In hex. Each has 12 to 40 bytes of the C++ library's code, and some relative operand made wild.
Job cut_signatures(std::size_t count) {
    Draw draw("cut" + std::to_string(count));
    std::set<std::string> signatures;
    while (signatures.size() < count) {
        const std::string code = draw.slice(corpus("library"), 12 + draw.below(29));
        Pattern pattern;
        for (std::size_t start = 0; pattern.size() < code.size();) {
            pattern.add(code.substr(pattern.size(), 1));
            const std::size_t wild =
                relative_operand(std::string_view(code).substr(start, pattern.size() - start));
            pattern.add_any(std::min(wild, code.size() - pattern.size()));
            if (wild != 0) start = pattern.size();
        }
        if (!pattern.is_literal()) signatures.insert(pattern.to_hex());
    }
    return in_a_program({signatures.begin(), signatures.end()});
}

Job listed_signatures(const std::string& path) {
    std::ifstream file(path);
    if (!file) throw std::runtime_error("cannot read " + path);
    List lines;
    for (std::string line; std::getline(file, line);) lines.push_back(line);
    return in_a_program(std::move(lines));
}

template <Layout Chosen>
Automaton compile_signatures(const List& signatures) {
    std::vector<Pattern> patterns;
    for (const std::string& hex : signatures) patterns.push_back(Pattern::hex(hex));
    return compile_set(patterns, {.layout = Chosen});
}

template <Layout Chosen>
Work our_signatures(const Job& job) {
    return ours::enumerate(job, compile_signatures<Chosen>(job.patterns));
}

Work our_compiling(const Job& job) {
    return [&job] { return compile_signatures<Layout::pieces>(job.patterns).pattern_count(); };
}

List expressions_of(const Job& job) {
    List expressions;
    for (const std::string& hex : job.patterns) {
        std::string& expression = expressions.emplace_back("(?s)");
        for (const List& allowed : Pattern::hex(hex).positions()) {
            if (allowed.size() != 1 && allowed.size() != 256)
                throw std::runtime_error("a signature may have only bytes and whole wildcards: " +
                                         hex);
            expression += allowed.size() == 1 ? "\\x" + Pattern(allowed[0]).to_hex() : ".";
        }
    }
    return expressions;
}

Work their_signatures(const Job& job) {
    return hyperscan::expressions(job, expressions_of(job));
}

Work their_compiling(const Job& job) {
    return hyperscan::compile_expressions(expressions_of(job));
}

/// A million keys, and the one word that makes theirs a set of class patterns.
Jobs keys_and_a_word() {
    Draw draw("keys in any case");
    Job job{List(1'000'000), share(draw.slice(corpus("code"), searched_bytes)), SIZE_MAX,
            Overlap::yes};
    for (std::string& key : job.patterns) key = draw.token(32);
    job.patterns.emplace_back("zürich");
    return {job};
}

/// The corpus has too few words, so each pattern is one word's stem and another's ending.
Jobs russian_words(std::size_t count) {
    Draw draw("russian words");
    const std::string& text = corpus("russian");
    List words;
    for (std::size_t begin = 0, end = 0; end < text.size(); begin = ++end) {
        while (text[end] == '\xD0' || text[end] == '\xD1') end += 2;
        if (end - begin >= 10) words.push_back(text.substr(begin, end - begin));
    }
    std::set<std::string> patterns;
    while (patterns.size() < count) {
        const std::string& stem = words[draw.below(words.size())];
        const std::string& ending = words[draw.below(words.size())];
        patterns.insert(stem.substr(0, stem.size() - 4) + ending.substr(ending.size() - 4));
    }
    return {{{patterns.begin(), patterns.end()},
             share(draw.slice(text, searched_bytes)),
             SIZE_MAX,
             Overlap::yes}};
}

Work in_any_case(const Job& job) {
    return ours::enumerate(
        job, compile_set(job.patterns, {.layout = Layout::pieces, .unicode_case = true}));
}

Work in_ascii_case(const Job& job) {
    return ours::enumerate(job, compile_set(job.patterns, {.ignore_case = true}));
}

}  // namespace

void add_collection_workloads(std::vector<Workload>& workloads) {
    const Matcher pieces{"kmpdfa", our_signatures<Layout::pieces>};
    const Matcher theirs{"hyperscan", their_signatures};
    workloads.push_back({"signatures/table/12",
                         {{"kmpdfa", our_signatures<Layout::automatic>}, theirs},
                         [] { return Jobs{cut_signatures(12)}; }});
    for (const std::size_t count : {100U, 1000U, 5000U}) {
        workloads.push_back({"signatures/pieces/" + std::to_string(count), {pieces, theirs}, [=] {
                                 return Jobs{cut_signatures(count)};
                             }});
    }
    if (const char* const path = std::getenv("KMPDFA_BENCH_SIGNATURES")) {
        workloads.push_back({"signatures/pieces/listed", {pieces, theirs}, [=] {
                                 return Jobs{listed_signatures(path)};
                             }});
    }
    workloads.push_back(
        {"signatures/alone/10000", {pieces}, [] { return Jobs{cut_signatures(10'000)}; }});
    workloads.push_back({"compile-signatures/pieces/1000",
                         {{"kmpdfa", our_compiling, false}, {"hyperscan", their_compiling, false}},
                         [] { return Jobs{cut_signatures(1000)}; }});
    workloads.push_back({"any-case/keys/1000000",
                         {{"kmpdfa", in_any_case}, {"ascii", in_ascii_case}},
                         keys_and_a_word});
    workloads.push_back({"any-case/russian/200000", {{"kmpdfa", in_any_case}}, [] {
                             return russian_words(200'000);
                         }});
}

}  // namespace kmpdfa::bench
