// Threads that search small files ahead of the output, a batch of files at a time.
//
// A worker gives no result for a file that is large, is not regular, has many matches or cannot be
// read. The caller searches such a file itself when its turn comes.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "file_tree.hpp"
#include "job.hpp"
#include "line.hpp"
#include "ordered_pool.hpp"

namespace kmpdfa::tools {

/// The whole result for a file.
struct FileResult {
    std::uint64_t count = 0;
    std::vector<Match> matches;
    KeptLines lines;
    std::string opening;  ///< The file's first bytes, if FileNotes needs them.

    /// The room that the matches and lines take.
    [[nodiscard]] std::size_t bytes() const noexcept {
        return matches.size() * sizeof(Match) + lines.bytes();
    }
};

/// A file of a batch. It has no result if the caller must search it.
struct BatchFile {
    Source source;
    std::optional<FileResult> result{};
};

class ParallelFiles {
public:
    using Batch = std::vector<BatchFile>;

    explicit ParallelFiles(const Job& job);

    /// The next files, valid until the next call; null after the last.
    const Batch* next(ReadBuffer& buffer) { return pool_.next(buffer); }

private:
    bool plan(Batch& batch);
    void perform(Batch& batch, ReadBuffer& buffer, const std::atomic<bool>& cancelled) const;
    std::optional<FileResult> search_small(const std::string& path, std::size_t room,
                                           ReadBuffer& buffer) const;

    const Job& job_;
    const unsigned threads_;
    FileTree tree_;
    std::size_t planned_ = 0;
    OrderedPool<Batch> pool_;
};

}  // namespace kmpdfa::tools
