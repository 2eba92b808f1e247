#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "builder/levels.hpp"
#include "builder/linked_trie.hpp"

namespace kmpdfa::detail {

class Columns;
class SortedPatterns;

/// Builds a LinkedTrie, and owns the memory that it points to.
class TrieStorage {
public:
    /// `classes` must outlive the trie. `is_walked` says that searches will walk the trie itself,
    /// and then its shallow states get full rows. Takes time linear in the patterns.
    TrieStorage(const SortedPatterns& patterns, const Columns& classes, bool is_walked);

    LinkedTrie trie() const noexcept { return {step_, forks_.size(), byte_of_.data(), landmarks_}; }
    Levels levels() const noexcept { return {levels_}; }

    /// The arrays of Reports, for the table to take over.
    std::vector<std::uint32_t> first_reports;
    std::vector<std::uint32_t> next_reports;

private:
    class Builder;

    LinkedStep step_{};
    std::array<std::uint8_t, byte_values> byte_of_{};
    std::unique_ptr<Link[]> links_;
    std::vector<std::uint32_t> forks_;
    std::unique_ptr<State[]> rows_;
    std::vector<Level> levels_;
    std::vector<Landmark> landmarks_;
};

}  // namespace kmpdfa::detail
