#include "export/snapshot/system.hpp"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdint>
#include <exception>
#include <string>
#include <system_error>

#include <kmpdfa/error.hpp>

#if defined(_WIN32)
#define WIN32_LEAN_AND_MEAN
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
#elif __has_include(<sys/mman.h>)
#define KMPDFA_POSIX
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace kmpdfa::snapshot {
namespace {

namespace fs = std::filesystem;

// Each system gives a class File, and the functions put_in_place() and process_number(). All throw
// std::system_error.

/// The most that one call is asked to write. Systems limit that size, but all allow this much.
[[maybe_unused]] constexpr std::size_t max_written_bytes = std::size_t{1} << 30;

#if defined(_WIN32)

void check_call(bool succeeded) {
    if (!succeeded)
        throw std::system_error(static_cast<int>(GetLastError()), std::system_category());
}

class File {
public:
    /// Opens a file for reading. Others may still rename or delete it.
    explicit File(const fs::path& path) : File(path, GENERIC_READ, OPEN_EXISTING) {}

    /// Makes a file that does not exist yet. It takes the permissions of its folder.
    File(const fs::path& path, fs::file_status /*old*/) : File(path, GENERIC_WRITE, CREATE_NEW) {}

    File(const File&) = delete;
    ~File() { CloseHandle(handle_); }

    std::uint64_t size() const {
        LARGE_INTEGER size;
        check_call(GetFileSizeEx(handle_, &size) != 0);
        return static_cast<std::uint64_t>(size.QuadPart);
    }

    std::shared_ptr<const void> map(std::size_t size) const {
        HANDLE mapping = CreateFileMappingW(handle_, nullptr, PAGE_READONLY, 0, 0, nullptr);
        check_call(mapping != nullptr);
        const std::unique_ptr<void, decltype(&CloseHandle)> closing(mapping, CloseHandle);
        const void* const view = MapViewOfFile(mapping, FILE_MAP_READ, 0, 0, size);
        check_call(view != nullptr);
        return {view, UnmapViewOfFile};
    }

    std::size_t write_some(Bytes bytes) const {
        const auto size = static_cast<DWORD>(std::min(bytes.size(), max_written_bytes));
        DWORD written = 0;
        check_call(WriteFile(handle_, bytes.data(), size, &written, nullptr) != 0);
        return written;
    }

    void flush() const { check_call(FlushFileBuffers(handle_) != 0); }

private:
    File(const fs::path& path, DWORD access, DWORD disposition)
        : handle_(CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_DELETE, nullptr,
                              disposition, FILE_ATTRIBUTE_NORMAL, nullptr)) {
        check_call(handle_ != INVALID_HANDLE_VALUE);
    }

    HANDLE handle_;
};

/// Windows does not replace a file that is mapped, but it lets one be renamed.
void put_in_place(const fs::path& made, const fs::path& target) {
    if (MoveFileExW(made.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING) != 0) return;
    const fs::path aside = fs::path(made) += ".old";
    check_call(MoveFileExW(target.c_str(), aside.c_str(), 0) != 0);
    try {
        check_call(MoveFileExW(made.c_str(), target.c_str(), 0) != 0);
    } catch (const std::system_error&) {
        MoveFileExW(aside.c_str(), target.c_str(), 0);
        throw;
    }
    DeleteFileW(aside.c_str());
}

std::uint64_t process_number() {
    return GetCurrentProcessId();
}

#elif defined(KMPDFA_POSIX)

void check_call(bool succeeded) {
    if (!succeeded) throw std::system_error(errno, std::generic_category());
}

class File {
public:
    /// Opens a file for reading.
    explicit File(const fs::path& path) : File(::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {}

    /// Makes a file that does not exist yet, with the permissions of the `old` one if there is one.
    File(const fs::path& path, fs::file_status old)
        : File(::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                      fs::exists(old) ? 0600 : 0666)) {
        // Some file systems have no permissions, which is no error.
        const auto mode = static_cast<mode_t>(old.permissions() & fs::perms::all);
        if (fs::exists(old)) ::fchmod(descriptor_, mode);
    }

    File(const File&) = delete;
    ~File() { ::close(descriptor_); }

    std::uint64_t size() const {
        struct stat status {};
        check_call(::fstat(descriptor_, &status) == 0);
        return static_cast<std::uint64_t>(status.st_size);
    }

    std::shared_ptr<const void> map(std::size_t size) const {
        void* const view = ::mmap(nullptr, size, PROT_READ, MAP_SHARED, descriptor_, 0);
        check_call(view != MAP_FAILED);  // NOLINT(performance-no-int-to-ptr): the system's macro
        return {view, [size](void* mapped) { ::munmap(mapped, size); }};
    }

    std::size_t write_some(Bytes bytes) const {
        const ssize_t written =
            ::write(descriptor_, bytes.data(), std::min(bytes.size(), max_written_bytes));
        check_call(written >= 0 || errno == EINTR);
        return written > 0 ? static_cast<std::size_t>(written) : 0;
    }

    void flush() const { check_call(::fsync(descriptor_) == 0); }

private:
    explicit File(int descriptor) : descriptor_(descriptor) { check_call(descriptor >= 0); }

    int descriptor_;
};

void put_in_place(const fs::path& made, const fs::path& target) {
    fs::rename(made, target);
}

std::uint64_t process_number() {
    return static_cast<std::uint64_t>(::getpid());
}

#endif

Error path_error(const char* verb, const fs::path& path, const std::string& cause) {
    const std::u8string name = path.u8string();
    return {ErrorCode::io_failed, std::string("cannot ") + verb + " " +
                                      std::string(name.begin(), name.end()) + ": " + cause};
}

#if defined(_WIN32) || defined(KMPDFA_POSIX)

/// Throws Error if `path` exists and is not a regular file. Opening a pipe could wait for ever, and
/// renaming would put a file in the place of a device.
fs::file_status status_if_regular(const char* verb, const fs::path& path) {
    const fs::file_status status = fs::status(path);
    if (fs::exists(status) && !fs::is_regular_file(status)) {
        throw path_error(verb, path, "it is not a regular file");
    }
    return status;
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
fs::path link_target(fs::path path) {
    while (fs::is_symlink(path)) path = path.parent_path() / fs::read_symlink(path);
    return path;
}

/// A name beside `target` that no file has. A killed process with the same number may have left a
/// file behind.
fs::path unused_name(const fs::path& target) {
    static std::atomic<unsigned> count = 0;
    for (;;) {
        fs::path name = target.parent_path() / (".kmpdfa-" + std::to_string(process_number()) +
                                                "-" + std::to_string(count++));
        if (!fs::exists(fs::symlink_status(name))) return name;
    }
}

}  // namespace

MappedFile map_file(const fs::path& path) try {
    status_if_regular("open", path);
    const File file(path);
    const std::uint64_t size = file.size();
    if (size == 0) return {};
    if (size > PTRDIFF_MAX)
        throw path_error("open", path, "it is too large for this host's memory");
    const std::shared_ptr<const void> view = file.map(static_cast<std::size_t>(size));
    return {{view.get(), static_cast<std::size_t>(size)}, view};
} catch (const std::system_error& error) {
    std::throw_with_nested(path_error("open", path, error.code().message()));
}

void replace_file(const fs::path& path, const std::function<void(const Sink&)>& produce) try {
    const fs::file_status old = status_if_regular("write", path);
    const fs::path target = link_target(path);
    const fs::path made = unused_name(target);
    auto file = std::make_unique<const File>(made, old);
    try {
        produce([&](Bytes bytes) {
            while (!bytes.empty()) bytes = bytes.view().substr(file->write_some(bytes));
        });
        file->flush();
        file.reset();
        put_in_place(made, target);
    } catch (...) {
        file.reset();
        std::error_code ignored;
        fs::remove(made, ignored);
        throw;
    }
} catch (const std::system_error& error) {
    std::throw_with_nested(path_error("write", path, error.code().message()));
}

#else

}  // namespace

MappedFile map_file(const fs::path& path) {
    throw path_error("open", path, "this system cannot map files; use view_snapshot");
}

void replace_file(const fs::path& path, const std::function<void(const Sink&)>& /*produce*/) {
    throw path_error("write", path, "this system cannot replace files; use write_snapshot");
}

#endif

}  // namespace kmpdfa::snapshot
