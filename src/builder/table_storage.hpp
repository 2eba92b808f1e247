#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include <kmpdfa/detail/construct.hpp>
#include <kmpdfa/detail/pattern_list.hpp>

#include "builder/table.hpp"
#include "builder/trie_storage.hpp"

namespace kmpdfa::detail {

/// Builds a table, and owns the memory that it points to.
class TableStorage {
public:
    /// With Options::unicode_case, the patterns must have been through with_unicode_case.
    /// Throws Error if there are no patterns, or the options cannot be met.
    TableStorage(PatternList patterns, const Options& options);

    TableStorage(const TableStorage&) = delete;
    TableStorage& operator=(const TableStorage&) = delete;

    const Table& table() const noexcept { return table_; }

private:
    void adopt_patterns();
    void lay_out(std::size_t state_count, const Options& options);
    void take_shape(std::size_t state_count);
    void keep_no_states();
    void build_class_patterns(const Options& options);
    void build_one(const Options& options);
    void build_set(const Options& options);
    void fill_from(const LinkedTrie& trie, const SortedPatterns& sorted);
    void find_levels();

    template <class Fill>
    void fill_cells(Fill fill);

    std::string_view all_folded() const noexcept {
        return {table_.folded_bytes, patterns_.bytes.size()};
    }

    Table table_{};
    PatternList patterns_;
    std::string folded_;
    Columns columns_;
    std::unique_ptr<std::byte[]> cells_;
    std::vector<std::uint32_t> first_reports_;
    std::vector<std::uint32_t> next_reports_;
    std::vector<std::uint32_t> more_patterns_;
    std::vector<Prefix> prefixes_;
    std::vector<std::uint32_t> shared_lengths_;
    std::vector<Level> levels_;
    std::unique_ptr<TrieStorage> trie_;
};

}  // namespace kmpdfa::detail
