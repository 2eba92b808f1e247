#include "input.hpp"

#include <algorithm>
#include <limits>
#include <span>

#include "query.hpp"

namespace kmpdfa::tools {
namespace {

// Enough for a file's magic number, or for a FASTA header and several lines after it.
constexpr std::size_t opening_bytes = 4096;

constexpr std::uint64_t max_file_offset = std::numeric_limits<std::int64_t>::max();

// A page costs about as much to read as a byte does, and serves the matches nearby.
constexpr std::size_t min_peek_bytes = 4096;

template <class Call>
auto reading(Call call) {
    try {
        return call();
    } catch (const std::system_error& error) {
        throw ReadError(error.what());
    }
}

std::span<char> at_most(std::uint64_t count, std::span<char> space) {
    return space.first(static_cast<std::size_t>(std::min<std::uint64_t>(count, space.size())));
}

}  // namespace

Input::Input(const std::string& path)
    : file_(reading([&] { return File::open(path); })),
      info_(reading([this] { return file_.info(); })),
      is_shared_(path == "-") {
    if (is_shared_) origin_ = file_.seek(0, File::From::here).value_or(0);
    // The files of /proc claim to be empty.
    const bool is_regular = info_.kind == FileKind::regular && info_.size > 0;
    if (is_regular) size_ = info_.size;
    if (info_.kind == FileKind::disk) size_ = file_.seek(0, File::From::end);
    if (size_) size_ = saturated_difference(*size_, origin_);
    is_terminal_ = info_.kind == FileKind::other && file_.is_terminal();
}

bool Input::is_standard_output() const noexcept {
    static const std::optional<FileInfo> output = standard_output_file();
    return info_.is_same_regular_file(output) && file_.handle() != handle_of(Standard::output);
}

std::string_view Input::read(Range range, ReadBuffer& buffer) {
    if (range.begin >= range.end) return {};
    const std::uint64_t wanted = range.end - range.begin;
    if (size_) {
        // The kernel copies fastest when each byte keeps its place in a page.
        const auto shift = static_cast<std::size_t>((origin_ + range.begin) % alignof(ReadBuffer));
        const std::string_view chunk =
            read_at(range.begin, at_most(wanted, std::span(buffer.bytes).subspan(shift)));
        if (range.begin == 0 && wanted >= opening_bytes) {
            const std::lock_guard lock(opening_mutex_);
            opening_ = chunk.substr(0, opening_bytes);
        }
        return chunk;
    }
    while (kept_end_ < range.begin) {
        const std::span<char> space = at_most(range.begin - kept_end_, buffer.bytes);
        if (read_next(space, keep_from_).empty()) return {};
    }
    const std::span<char> space = at_most(wanted, buffer.bytes);
    if (range.begin == kept_end_) return read_next(space, keep_from_);
    return {space.data(), kept(range).copy(space.data(), space.size())};
}

std::string_view Input::peek(Range range) {
    if (size_ && (range.begin < kept_begin() || range.end > kept_end_)) {
        kept_.resize(std::max(static_cast<std::size_t>(range.end - range.begin), min_peek_bytes));
        kept_.resize(read_at(range.begin, kept_).size());
        kept_end_ = range.begin + kept_.size();
    }
    for (char space[min_peek_bytes]; awaits(range.end) && !ended_;) {
        read_next(space, std::min(range.begin, keep_from_));
    }
    return kept(range);
}

std::string Input::opening() {
    if (size_ && opening_.empty()) opening_ = peek({0, opening_bytes});
    return opening_;
}

void Input::leave_at(std::uint64_t offset) const noexcept {
    if (is_shared_) file_.seek(static_cast<std::int64_t>(origin_ + offset));
}

std::string_view Input::kept(Range range) const noexcept {
    const auto index = [this](std::uint64_t offset) {
        return static_cast<std::size_t>(std::clamp(offset, kept_begin(), kept_end_) - kept_begin());
    };
    return std::string_view(kept_).substr(0, index(range.end)).substr(index(range.begin));
}

std::string_view Input::read_at(std::uint64_t begin, std::span<char> space) const {
    space = at_most(saturated_difference(max_file_offset - origin_, begin), space);
    if (space.empty()) return {};
    return {space.data(), reading([&] { return file_.read_at(origin_ + begin, space); })};
}

std::string_view Input::read_next(std::span<char> space, std::uint64_t keep_from) {
    // A terminal would wait for a second end.
    if (ended_) return {};
    const std::string_view chunk(space.data(), reading([&] { return file_.read(space); }));
    ended_ = chunk.empty();
    opening_ += chunk.substr(0, opening_bytes - opening_.size());

    // Dropping only when half can go keeps the copying linear.
    const std::size_t unwanted = kept({0, keep_from}).size();
    if (2 * unwanted >= kept_.size()) kept_.erase(0, unwanted);
    kept_end_ += chunk.size();
    if (keep_from < kept_end_ || !kept_.empty()) kept_ += chunk;
    return chunk;
}

}  // namespace kmpdfa::tools
