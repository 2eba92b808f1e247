#include "file_scouts.hpp"

#include <algorithm>
#include <exception>
#include <functional>
#include <utility>

#include "notes.hpp"
#include "scouts.hpp"
#include "search.hpp"

namespace kmpdfa::tools {
namespace {

// A batch of this many small files takes far longer than the lock and the write that it needs.
constexpr std::size_t max_batch_files = 32;

// Batches grow with the files so far, so that a few files are shared out too.
constexpr std::size_t batch_share = 16;

unsigned threads_for(const Request& request) {
    const bool has_several = request.recursive || request.paths.size() > 1;
    return has_several && request.answer != Answer::replaced ? request.threads : 1;
}

class Collector final : public Listener {
public:
    Collector(Finding& finding, std::size_t room) : finding_(finding), room_(room) {}

    void match(const Match& match) override { finding_.matches.push_back(match); }

    Flow line(const Line& line) override {
        declined_ = !finding_.lines.add(line, room_);
        return declined_ ? Flow::stop : Flow::proceed;
    }

    [[nodiscard]] bool overflowed() const noexcept { return declined_ || finding_.bytes() > room_; }

private:
    Finding& finding_;
    const std::size_t room_;
    bool declined_ = false;
};

}  // namespace

FileScouts::FileScouts(const Job& job)
    : job_(job),
      threads_(threads_for(job.request)),
      tree_(job.request.paths, job.request.recursive),
      crew_(threads_, std::bind_front(&FileScouts::plan, this),
            std::bind_front(&FileScouts::perform, this)) {}

bool FileScouts::plan(Batch& batch) {
    batch.clear();
    while (batch.size() < std::min(planned_ / batch_share + 1, max_batch_files)) {
        std::optional<Source> source = tree_.next();
        if (!source) break;
        batch.push_back({std::move(*source)});
    }
    planned_ += batch.size();
    return !batch.empty();
}

void FileScouts::perform(Batch& batch, ReadBuffer& buffer,
                         const std::atomic<bool>& dismissed) const {
    // Only the caller shows the input's bytes, so it gets every file that has some to show.
    std::size_t room = job_.request.format.shows_text ? 0 : max_task_bytes;
    for (auto& [source, finding] : batch) {
        if (threads_ == 1 || dismissed) return;
        if (source.kind != FileKind::regular) continue;
        try {
            finding = search_small(source.path, room, buffer);
        } catch (const std::exception&) {
            continue;
        }
        if (finding) room -= finding->bytes();
    }
}

std::optional<Finding> FileScouts::search_small(const std::string& path, std::size_t room,
                                                ReadBuffer& buffer) const {
    Input input(path);
    if (input.size().value_or(unbounded) > Scouts::min_shared_bytes) return std::nullopt;

    auto [automaton, query] = job_.sought_in(input);
    if (!query.count_only && !query.last) {
        query.max_count = std::min<std::uint64_t>(query.max_count, room / sizeof(Match) + 1);
    }
    Finding finding;
    Collector collector(finding, room);
    finding.count = search(input, query, {automaton, 1, buffer}, collector);
    if (collector.overflowed()) return std::nullopt;
    finding.opening = FileNotes::opening_of(input, job_, finding.count);
    return finding;
}

}  // namespace kmpdfa::tools
