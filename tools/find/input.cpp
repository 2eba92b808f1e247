#include "input.hpp"

#include <unistd.h>

#include <algorithm>
#include <limits>
#include <span>

namespace kmpdfa::tools {
namespace {

constexpr std::size_t opening_bytes = 2;
constexpr std::uint64_t max_file_offset = std::numeric_limits<off_t>::max();

template <class Call>
auto reading(Call call) {
    try {
        return call();
    } catch (const std::system_error& error) {
        throw InputError(error.what());
    }
}

std::span<char> at_most(std::uint64_t count, std::span<char> space) {
    return space.first(static_cast<std::size_t>(std::min<std::uint64_t>(count, space.size())));
}

}  // namespace

Input::Input(const std::string& path) : file_(reading([&] { return File::open(path); })) {
    const struct stat status = reading([this] { return file_.status(); });
    is_terminal_ = S_ISCHR(status.st_mode) && ::isatty(file_.descriptor()) != 0;
    // The files of /proc claim to be empty.
    if (!S_ISBLK(status.st_mode) && !(S_ISREG(status.st_mode) && status.st_size > 0)) return;

    const off_t origin = ::lseek(file_.descriptor(), 0, SEEK_CUR);
    const off_t end = origin < 0 ? -1 : ::lseek(file_.descriptor(), 0, SEEK_END);
    if (end < 0) return;
    origin_ = static_cast<std::uint64_t>(origin);
    size_ = static_cast<std::uint64_t>(std::max(end, origin) - origin);
}

bool Input::is_standard_output() const noexcept {
    struct stat input {};
    struct stat output {};
    return file_.descriptor() != STDOUT_FILENO && ::fstat(STDOUT_FILENO, &output) == 0 &&
           S_ISREG(output.st_mode) && ::fstat(file_.descriptor(), &input) == 0 &&
           input.st_dev == output.st_dev && input.st_ino == output.st_ino;
}

std::string Input::opening() {
    if (!size_) return opening_;
    char bytes[opening_bytes];
    return {bytes, reading([&] { return file_.read_at(origin_, bytes); })};
}

std::string_view Input::read(std::uint64_t begin, std::uint64_t end, ReadBuffer& buffer) {
    if (!size_) {
        while (passed_ < begin) {
            if (read_next(begin, buffer).empty()) return {};
        }
        return read_next(end, buffer);
    }
    end = std::min(end, max_file_offset - origin_);
    if (begin >= end) return {};
    // The kernel copies fastest when each byte keeps its place in a page.
    const std::uint64_t position = origin_ + begin;
    const std::span<char> space =
        at_most(end - begin, std::span(buffer.bytes).subspan(position % alignof(ReadBuffer)));
    return {space.data(), reading([&] { return file_.read_at(position, space); })};
}

std::string_view Input::read_next(std::uint64_t end, ReadBuffer& buffer) {
    const std::span<char> space = at_most(end - passed_, buffer.bytes);
    const std::string_view chunk(space.data(), reading([&] { return file_.read(space); }));
    opening_ += chunk.substr(0, opening_bytes - opening_.size());
    passed_ += chunk.size();
    return chunk;
}

}  // namespace kmpdfa::tools
