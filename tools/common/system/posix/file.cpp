#include "file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <utility>

#include "system/posix/kind.hpp"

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

std::optional<FileInfo> info_of(int descriptor) noexcept {
    struct stat status {};
    if (::fstat(descriptor, &status) != 0) return std::nullopt;
    return info_of_status(status);
}

}  // namespace

Handle handle_of(Standard stream) noexcept {
    return static_cast<int>(stream);
}

std::system_error system_failure(std::string_view name) {
    const int cause = errno;
    return {cause, std::generic_category(), name.empty() ? "''" : std::string(name)};
}

void write_all(Handle handle, std::string_view name, std::string_view bytes) {
    const auto write = [&] { return ::write(handle, bytes.data(), bytes.size()); };
    while (!bytes.empty()) bytes.remove_prefix(transfer(handle, POLLOUT, name, write));
}

File::File(Handle handle, std::string name) : handle_(handle), name_(std::move(name)) {
    if (handle_ < 0) throw system_failure(name_);
}

File::~File() {
    ::close(handle_);
}

File File::open(const std::string& path) {
    if (path == "-") return {::dup(STDIN_FILENO), "(standard input)"};
    return {::open(path.c_str(), O_RDONLY | O_NOCTTY), path};
}

File File::temporary() {
    const char* const chosen = std::getenv("TMPDIR");
    const std::string folder = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
    const std::string name = "a temporary file in " + folder;
    std::string path = folder + "/kmpdfa-XXXXXX";
    const int descriptor = ::mkstemp(path.data());
    if (descriptor >= 0) ::unlink(path.c_str());
    return {descriptor, name};
}

FileInfo File::info() const {
    const std::optional<FileInfo> info = info_of(handle_);
    if (!info) throw system_failure(name_);
    return *info;
}

bool File::is_terminal() const noexcept {
    return ::isatty(handle_) != 0;
}

std::size_t File::read(std::span<char> buffer) const {
    return transfer(handle_, POLLIN, name_,
                    [&] { return ::read(handle_, buffer.data(), buffer.size()); });
}

std::size_t File::read_at(std::uint64_t offset, std::span<char> buffer) const {
    return transfer(handle_, POLLIN, name_, [&] {
        return ::pread(handle_, buffer.data(), buffer.size(), static_cast<off_t>(offset));
    });
}

std::optional<std::uint64_t> File::seek(std::int64_t distance, From from) const noexcept {
    const int whence = from == From::start ? SEEK_SET : from == From::here ? SEEK_CUR : SEEK_END;
    const off_t position = ::lseek(handle_, distance, whence);
    if (position < 0) return std::nullopt;
    return static_cast<std::uint64_t>(position);
}

std::optional<FileInfo> standard_output_file() noexcept {
    const std::optional<FileInfo> info = info_of(STDOUT_FILENO);
    return info && info->kind == FileKind::regular ? info : std::nullopt;
}

}  // namespace kmpdfa::tools
