#include "parallel_files.hpp"

#include <algorithm>
#include <exception>
#include <functional>
#include <utility>

#include "notes.hpp"
#include "parallel_blocks.hpp"
#include "search.hpp"

namespace kmpdfa::tools {
namespace {

// Searching this many small files takes far longer than the one lock and one write of a batch.
constexpr std::size_t max_batch_files = 32;

// A batch has one more file for every this many files before it. The first batches are thus small,
// and even a few files are shared among the threads.
constexpr std::size_t files_per_batch_growth = 16;

unsigned threads_for(const Request& request) {
    const bool has_several = request.recursive || request.paths.size() > 1;
    return has_several && request.answer != Answer::replaced ? request.threads : 1;
}

class ResultCollector final : public Listener {
public:
    ResultCollector(FileResult& result, std::size_t room) : result_(result), room_(room) {}

    void match(const Match& match) override { result_.matches.push_back(match); }

    Flow line(const Line& line) override {
        declined_ = !result_.lines.add(line, room_);
        return declined_ ? Flow::stop : Flow::proceed;
    }

    [[nodiscard]] bool overflowed() const noexcept { return declined_ || result_.bytes() > room_; }

private:
    FileResult& result_;
    const std::size_t room_;
    bool declined_ = false;
};

}  // namespace

ParallelFiles::ParallelFiles(const Job& job)
    : job_(job),
      threads_(threads_for(job.request)),
      tree_(job.request.paths, job.request.recursive),
      pool_(threads_, std::bind_front(&ParallelFiles::plan, this),
            std::bind_front(&ParallelFiles::perform, this)) {}

bool ParallelFiles::plan(Batch& batch) {
    batch.clear();
    while (batch.size() < std::min(planned_ / files_per_batch_growth + 1, max_batch_files)) {
        std::optional<Source> source = tree_.next();
        if (!source) break;
        batch.push_back({std::move(*source)});
    }
    planned_ += batch.size();
    return !batch.empty();
}

void ParallelFiles::perform(Batch& batch, ReadBuffer& buffer,
                            const std::atomic<bool>& cancelled) const {
    // A result cannot hold the text of its matches. If that is to be shown, there is no room, and
    // so every file with a match is left to the caller.
    std::size_t room = job_.request.format.shows_text ? 0 : max_task_bytes;
    for (auto& [source, result] : batch) {
        if (threads_ == 1 || cancelled) return;
        if (source.kind != FileKind::regular) continue;
        try {
            result = search_small(source.path, room, buffer);
        } catch (const std::exception&) {
            continue;
        }
        if (result) room -= result->bytes();
    }
}

std::optional<FileResult> ParallelFiles::search_small(const std::string& path, std::size_t room,
                                                      ReadBuffer& buffer) const {
    Input input(path);
    if (input.size().value_or(unbounded) > ParallelBlocks::min_parallel_bytes) return std::nullopt;

    auto [automaton, query] = job_.query_for(input);
    if (!query.count_only && !query.last) {
        query.max_count = std::min<std::uint64_t>(query.max_count, room / sizeof(Match) + 1);
    }
    FileResult result;
    ResultCollector collector(result, room);
    result.count = search(input, query, {automaton, 1, buffer}, collector);
    if (collector.overflowed()) return std::nullopt;
    result.opening = FileNotes::opening_of(input, job_, result.count);
    return result;
}

}  // namespace kmpdfa::tools
