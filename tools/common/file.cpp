#include "file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <utility>

namespace kmpdfa::tools {
namespace {

/// Repeats a read or write that a signal cut short, or that a non-blocking descriptor put off.
template <class Call>
std::size_t transfer(int descriptor, short event, std::string_view name, Call call) {
    for (;;) {
        if (const ssize_t count = call(); count >= 0) return static_cast<std::size_t>(count);
        if (errno == EAGAIN) {
            pollfd request{descriptor, event, 0};
            ::poll(&request, 1, -1);
        } else if (errno != EINTR) {
            throw system_failure(name);
        }
    }
}

}  // namespace

std::system_error system_failure(std::string_view name) {
    const int cause = errno;
    return {cause, std::generic_category(), name.empty() ? "''" : std::string(name)};
}

void write_all(int descriptor, std::string_view name, std::string_view bytes) {
    const auto write = [&] { return ::write(descriptor, bytes.data(), bytes.size()); };
    while (!bytes.empty()) bytes.remove_prefix(transfer(descriptor, POLLOUT, name, write));
}

File::File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {
    if (descriptor_ < 0) throw system_failure(name_);
}

File::~File() {
    ::close(descriptor_);
}

File File::open(const std::string& path) {
    if (path == "-") return {::dup(STDIN_FILENO), "(standard input)"};
    return {::open(path.c_str(), O_RDONLY | O_NOCTTY), path};
}

struct stat File::status() const {
    struct stat result {};
    if (::fstat(descriptor_, &result) != 0) throw system_failure(name_);
    return result;
}

std::size_t File::read(std::span<char> buffer) const {
    return transfer(descriptor_, POLLIN, name_,
                    [&] { return ::read(descriptor_, buffer.data(), buffer.size()); });
}

std::size_t File::read_at(std::uint64_t offset, std::span<char> buffer) const {
    return transfer(descriptor_, POLLIN, name_, [&] {
        return ::pread(descriptor_, buffer.data(), buffer.size(), static_cast<off_t>(offset));
    });
}

bool File::read_up_to(std::size_t limit, std::string& bytes) const {
    char block[64 * 1024];
    while (bytes.size() < limit) {
        const std::size_t count = read({block, std::min(sizeof block, limit - bytes.size())});
        if (count == 0) return false;
        bytes.append(block, count);
    }
    return true;
}

std::optional<std::string> File::read_all(std::size_t limit) const {
    const auto size = static_cast<std::uint64_t>(status().st_size);
    if (size > limit) return std::nullopt;
    std::string bytes;
    if (size == 0 && !read_up_to(std::min<std::size_t>(limit, 1 << 20), bytes)) return bytes;
    // Growing by doubling would take three times the limit before an endless file is refused.
    bytes.reserve(size == 0 ? limit + 1 : static_cast<std::size_t>(size));
    if (read_up_to(limit + 1, bytes)) return std::nullopt;
    return bytes;
}

}  // namespace kmpdfa::tools
