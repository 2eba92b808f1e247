#include "match_stream.hpp"

#include <algorithm>
#include <iterator>

namespace kmpdfa::tools {

std::uint64_t MatchStream::settled() const noexcept {
    if (!applies_rule()) return stream_.settled();
    const std::uint64_t begin = std::max(next_begin(), floor_);
    return waiting_.empty() ? begin : std::min(begin, waiting_.begin()->first);
}

std::uint64_t MatchStream::next_begin() const noexcept {
    return std::max(stream_.settled(), saturated_difference(offset(), max_length() - 1));
}

void MatchStream::offer(const Match& occurrence) {
    const std::span<const Encoding> encodings = query_.marked_encodings;
    const bool is_utf16 = encodings[occurrence.pattern % encodings.size()] != Encoding::utf8;
    if ((is_utf16 && occurrence.begin % 2 != 0) || occurrence.begin < floor_) return;

    Match& best = waiting_.try_emplace(occurrence.begin, occurrence).first->second;
    const bool wins = query_.overlap == Overlap::first ? occurrence.pattern < best.pattern
                                                       : occurrence.end > best.end;
    if (wins) best = occurrence;
}

std::optional<Match> MatchStream::take_settled(std::uint64_t begin) {
    if (waiting_.empty()) return std::nullopt;
    Match& leftmost = waiting_.begin()->second;
    if (query_.overlap == Overlap::merge) {
        auto next = std::next(waiting_.begin());
        for (; next != waiting_.end() && next->first < leftmost.end; next = waiting_.erase(next)) {
            leftmost.end = std::max(leftmost.end, next->second.end);
        }
        if (leftmost.end > begin) return std::nullopt;
    } else if (query_.overlap == Overlap::longest || query_.overlap == Overlap::first) {
        if (leftmost.begin >= begin) return std::nullopt;
    }
    const Match match = leftmost;
    waiting_.erase(waiting_.begin(), waiting_.lower_bound(match.end));
    if (query_.overlap != Overlap::yes) floor_ = match.end;
    return match;
}

}  // namespace kmpdfa::tools
