#pragma once

#include <cstdint>
#include <optional>

#include "job.hpp"
#include "printer.hpp"
#include "progress.hpp"
#include "search.hpp"

namespace kmpdfa::tools {

/// Shows the search of one input as it goes: its lines, or its matches with the bytes around them,
/// and how far it has come.
class LiveOutput final : public Listener {
public:
    LiveOutput(const Job& job, Input& input, Printer& printer, Progress& progress);

    void match(const Match& match) override;
    Flow line(const Line& line) override;
    void before_read(Range held) override;

    /// Prints the match that --last kept.
    void finish();

private:
    void keep_for(Range matched);
    void take_excerpt(const Match& match);

    const Query& query_;
    const Format& format_;
    const std::uint64_t context_;
    const std::uint64_t max_shown_;
    Input& input_;
    Printer& printer_;
    Progress& progress_;
    std::uint64_t flushed_at_ = 0;  ///< How far the input was read at the last write.
    Excerpt excerpt_;
    std::optional<Match> last_;
};

}  // namespace kmpdfa::tools
