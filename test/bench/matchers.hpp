// Every way of doing a job. Unless its name says otherwise, each finds all the matches that do not
// overlap, through the interface that its own manual recommends for that.
#pragma once

#include "workload.hpp"

namespace kmpdfa {
class Automaton;
}

namespace kmpdfa::bench {

namespace ours {
Work enumerate(const Job& job, const Automaton& dfa);
Work find_all(const Job& job);
Work find_all_overlapping(const Job& job);
Work walk(const Job& job);
Work feed(const Job& job);
Work split(const Job& job);
Work compile(const Job& job);
}  // namespace ours

namespace hyperscan {
Work block(const Job& job);
Work stream(const Job& job);
Work expressions(const Job& job, const std::vector<std::string>& regexes);
Work compile_expressions(const std::vector<std::string>& regexes);

/// In each buffer, the longest of the patterns that begins it.
Work longest_prefix(const Job& job);
Work compile(const Job& job);
}  // namespace hyperscan

namespace peers {
Work memmem(const Job& job);
Work horspool(const Job& job);
Work boost_kmp(const Job& job);

/// Walks the whole text, however the job cuts it.
Work textbook(const Job& job);

/// Loads every byte, and does nothing else.
Work limit(const Job& job);

/// Null in a build without rustc.
extern Work (*const memchr)(const Job& job);
extern Work (*const aho_corasick)(const Job& job);
}  // namespace peers

}  // namespace kmpdfa::bench
