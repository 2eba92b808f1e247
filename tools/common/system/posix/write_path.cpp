#include "system/write_path.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <tuple>

#include "file.hpp"

namespace kmpdfa::tools {
namespace {

namespace fs = std::filesystem;

/// Puts off the signals that end a process, so that none leaves a temporary file behind.
class SignalsHeld {
public:
    SignalsHeld() noexcept {
        sigset_t held;
        sigemptyset(&held);
        for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM}) sigaddset(&held, signal);
        sigprocmask(SIG_BLOCK, &held, &before_);
    }
    SignalsHeld(const SignalsHeld&) = delete;
    ~SignalsHeld() { sigprocmask(SIG_SETMASK, &before_, nullptr); }

private:
    sigset_t before_{};
};

bool names_a_descriptor(const fs::path& path) {
    std::error_code absent;
    return fs::equivalent(path.parent_path(), "/dev/fd", absent) && fs::exists(path, absent) &&
           path.filename().string().find_first_not_of("0123456789") == std::string::npos &&
           path.has_filename();
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
fs::path follow_links(fs::path path) {
    std::error_code absent;
    while (!names_a_descriptor(path) && fs::is_symlink(path, absent)) {
        path = path.parent_path() / fs::read_symlink(path);
    }
    return path;
}

mode_t new_file_mode() {
    const mode_t mask = ::umask(0);
    ::umask(mask);
    return 0666 & ~mask;
}

void replace(const fs::path& target, const struct stat* old, const std::string& path,
             const Writer& write) {
    const std::string name = "cannot write " + path;
    const std::string folder_name = folder_at_fault(path, target.parent_path());
    const SignalsHeld held;
    std::string temporary = target.parent_path() / ".kmpdfa-XXXXXX";
    const File file(::mkstemp(temporary.data()), folder_name);
    try {
        // Only root may give a file away, and some file systems have no modes: neither is an error.
        const int descriptor = file.handle();
        if (old != nullptr && ::fchown(descriptor, old->st_uid, old->st_gid) != 0) {
            std::ignore = ::fchown(descriptor, static_cast<uid_t>(-1), old->st_gid);
        }
        ::fchmod(descriptor, old != nullptr ? old->st_mode & 0777 : new_file_mode());

        write(descriptor, name);
        if (::fsync(descriptor) != 0 || std::rename(temporary.c_str(), target.c_str()) != 0) {
            throw system_failure(name);
        }
    } catch (...) {
        ::unlink(temporary.c_str());
        throw;
    }
}

}  // namespace

void write_path(const std::string& path, const Writer& write) {
    const std::string name = "cannot write " + path;
    struct stat old {};
    const bool exists = ::stat(path.c_str(), &old) == 0;
    if (!exists && errno != ENOENT) throw system_failure(name);

    const fs::path target = follow_links(path);
    if (names_a_descriptor(target)) {
        write(std::stoi(target.filename()), name);
    } else if (exists && !S_ISREG(old.st_mode)) {
        const File file(::open(path.c_str(), O_WRONLY | O_NOCTTY), name);
        write(file.handle(), name);
    } else {
        if (exists && ::access(path.c_str(), W_OK) != 0) throw system_failure(name);
        replace(target, exists ? &old : nullptr, path, write);
    }
}

}  // namespace kmpdfa::tools
