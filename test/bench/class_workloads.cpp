// The workloads of one class pattern: a signature with wildcards, and a word in any case.
#include <kmpdfa/kmpdfa.hpp>

#include "corpora.hpp"
#include "matchers.hpp"
#include "suites.hpp"

namespace kmpdfa::bench {
namespace {

using Jobs = std::vector<Job>;

constexpr std::string_view hex_digits = "0123456789ABCDEF";

/// Bytes of the text in hex, with a gap of four, as for an address, after the third of each twelve.
Jobs signatures(std::size_t length) {
    Draw draw("signature" + std::to_string(length));
    const Text text = share(draw.slice(corpus("binary"), text_bytes));
    Jobs jobs;
    while (jobs.size() < jobs_per_workload) {
        const std::string bytes = draw.slice(*text, length);
        std::string hex;
        for (std::size_t i = 0; i < length; ++i) {
            const auto byte = static_cast<std::uint8_t>(bytes[i]);
            const bool wild = i % 12 >= 3 && i % 12 < 7;
            hex += {wild ? '?' : hex_digits[byte / 16], wild ? '?' : hex_digits[byte % 16]};
        }
        jobs.push_back({.patterns = {hex}, .text = text, .overlap = Overlap::yes});
    }
    return jobs;
}

/// Words of this many Cyrillic letters, each of two bytes, from whole lines of the text.
Jobs russian_words(std::size_t letters) {
    Draw draw("russian" + std::to_string(letters));
    std::string lines = draw.slice(corpus("russian"), text_bytes);
    lines.erase(lines.rfind('\n')).erase(0, lines.find('\n'));
    const Text text = share(lines);

    std::vector<std::string> words;
    for (std::size_t begin = 0, end = 0; end < lines.size(); begin = ++end) {
        while (lines[end] == '\xD0' || lines[end] == '\xD1') end += 2;
        if (end - begin == 2 * letters) words.push_back(lines.substr(begin, end - begin));
    }
    Jobs jobs(jobs_per_workload);
    for (Job& job : jobs) {
        job = {
            .patterns = {words[draw.below(words.size())]}, .text = text, .overlap = Overlap::yes};
    }
    return jobs;
}

Work our_signature(const Job& job) {
    return ours::enumerate(job, compile(Pattern::hex(job.patterns[0])));
}

Work our_word(const Job& job) {
    return ours::enumerate(job, compile(job.patterns[0], {.unicode_case = true}));
}

Work their_signature(const Job& job) {
    const std::string& hex = job.patterns[0];
    std::string expression;
    for (std::size_t at = 0; at < hex.size(); at += 2) {
        expression += hex[at] == '?' ? "." : "\\x" + hex.substr(at, 2);
    }
    return hyperscan::expressions(job, {"(?s)" + expression});
}

Work their_word(const Job& job) {
    return hyperscan::expressions(job, {"(*UTF8)(*UCP)(?i)" + job.patterns[0]});
}

}  // namespace

void add_class_workloads(std::vector<Workload>& workloads) {
    for (const std::size_t length : {10U, 16U, 24U}) {
        workloads.push_back({"wildcards/binary/" + std::to_string(length),
                             {{"kmpdfa", our_signature}, {"hyperscan", their_signature}},
                             [=] { return signatures(length); }});
    }
    for (const std::size_t letters : {4U, 6U, 10U}) {
        workloads.push_back({"unicode-case/russian/" + std::to_string(letters),
                             {{"kmpdfa", our_word}, {"hyperscan", their_word}},
                             [=] { return russian_words(letters); }});
    }
}

}  // namespace kmpdfa::bench
