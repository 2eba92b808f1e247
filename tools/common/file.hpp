#pragma once

#include <sys/stat.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <system_error>

namespace kmpdfa::tools {

/// An open descriptor and the name that messages call it by. A call that fails throws
/// std::system_error, whose message is that name and the cause.
class File {
public:
    /// Takes over the result of a call such as open(): throws if that failed.
    File(int descriptor, std::string name);
    File(const File&) = delete;
    File& operator=(const File&) = delete;
    ~File();

    /// Opens `path` for reading; "-" is standard input.
    static File open(const std::string& path);

    [[nodiscard]] int descriptor() const noexcept { return descriptor_; }
    [[nodiscard]] const std::string& name() const noexcept { return name_; }
    [[nodiscard]] struct stat status() const;

    /// Reads what has arrived, waiting for at least one byte. Returns 0 at the end.
    std::size_t read(std::span<char> buffer) const;

    /// The same, from `offset`. Threads may call this at once.
    std::size_t read_at(std::uint64_t offset, std::span<char> buffer) const;

    /// Appends to `bytes` until it holds `limit` bytes. Returns false if the file ends first.
    bool read_up_to(std::size_t limit, std::string& bytes) const;

    /// The rest of the file, or nothing if that is over `limit` bytes or never ends.
    [[nodiscard]] std::optional<std::string> read_all(std::size_t limit) const;

private:
    int descriptor_;
    std::string name_;
};

/// The error for a system call on `name` that has just failed.
std::system_error system_failure(std::string_view name);

/// Writes all of `bytes`, or throws.
void write_all(int descriptor, std::string_view name, std::string_view bytes);

}  // namespace kmpdfa::tools
