#include "output.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <filesystem>
#include <ostream>
#include <tuple>

#include "file.hpp"

namespace kmpdfa::tools {
namespace {

namespace fs = std::filesystem;
using Producer = std::function<void(std::ostream&)>;

constexpr std::string_view standard_output = "cannot write to standard output";

/// Keeps the cause of a failed write, of which a stream remembers only a bit.
class DescriptorBuffer : public std::streambuf {
public:
    DescriptorBuffer(int descriptor, std::string_view name) : descriptor_(descriptor), name_(name) {
        setp(std::begin(block_), std::end(block_));
    }

    void throw_if_failed() const {
        if (failure_) std::rethrow_exception(failure_);
    }

protected:
    int sync() override {
        try {
            if (!failure_) write_all(descriptor_, name_, {pbase(), pptr()});
        } catch (const std::system_error&) {
            failure_ = std::current_exception();
        }
        setp(pbase(), epptr());
        return failure_ ? -1 : 0;
    }

    int_type overflow(int_type byte) override {
        if (sync() != 0) return traits_type::eof();
        return byte == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(byte));
    }

private:
    int descriptor_;
    std::string_view name_;
    std::exception_ptr failure_;
    char block_[64 * 1024];
};

void produce_into(int descriptor, std::string_view name, const Producer& produce) {
    DescriptorBuffer buffer(descriptor, name);
    std::ostream stream(&buffer);
    try {
        produce(stream);
    } catch (...) {
        buffer.throw_if_failed();
        throw;
    }
    buffer.pubsync();
    buffer.throw_if_failed();
}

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

void replace(const fs::path& target, const struct stat* old, const std::string& name,
             const Producer& produce) {
    const SignalsHeld held;
    std::string temporary = target.parent_path() / ".kmpdfa-XXXXXX";
    const File file(::mkstemp(temporary.data()), name);
    try {
        // Only root may give a file away, and some file systems have no modes: neither is an error.
        const int descriptor = file.descriptor();
        if (old != nullptr && ::fchown(descriptor, old->st_uid, old->st_gid) != 0) {
            std::ignore = ::fchown(descriptor, static_cast<uid_t>(-1), old->st_gid);
        }
        ::fchmod(descriptor, old != nullptr ? old->st_mode & 0777 : new_file_mode());

        produce_into(descriptor, name, produce);
        if (::fsync(descriptor) != 0 || std::rename(temporary.c_str(), target.c_str()) != 0) {
            throw system_failure(name);
        }
    } catch (...) {
        ::unlink(temporary.c_str());
        throw;
    }
}

}  // namespace

void write_standard_output(std::string_view bytes) {
    write_all(STDOUT_FILENO, standard_output, bytes);
}

void write_output(const std::string& path, const Producer& produce) {
    if (path.empty() || path == "-") return produce_into(STDOUT_FILENO, standard_output, produce);

    const std::string name = "cannot write " + path;
    struct stat old {};
    const bool exists = ::stat(path.c_str(), &old) == 0;
    if (!exists && errno != ENOENT) throw system_failure(name);

    const fs::path target = follow_links(path);
    if (names_a_descriptor(target)) {
        produce_into(std::stoi(target.filename()), name, produce);
    } else if (exists && !S_ISREG(old.st_mode)) {
        const File file(::open(path.c_str(), O_WRONLY | O_NOCTTY), name);
        produce_into(file.descriptor(), name, produce);
    } else {
        if (exists && ::access(path.c_str(), W_OK) != 0) throw system_failure(name);
        replace(target, exists ? &old : nullptr, name, produce);
    }
}

void write_output(const std::string& path, std::string_view bytes) {
    write_output(path, [bytes](std::ostream& stream) { stream << bytes; });
}

}  // namespace kmpdfa::tools
