#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "system/handle.hpp"

namespace kmpdfa::tools {

enum class FileKind { regular, directory, link, disk, other };

struct FileInfo {
    using Identity = std::pair<std::uint64_t, std::uint64_t>;

    FileKind kind = FileKind::other;
    std::uint64_t size = 0;              ///< Of a regular file. Those of /proc claim to be empty.
    std::optional<Identity> identity{};  ///< Nothing if the system cannot tell files apart.

    [[nodiscard]] bool is_same_regular_file(const std::optional<FileInfo>& other) const noexcept {
        return kind == FileKind::regular && identity && other && identity == other->identity;
    }
};

/// An open file and the name that messages call it by. Paths are UTF-8, and bytes pass unchanged.
/// A call that fails throws std::system_error, whose message is that name and the cause.
class File {
public:
    /// Takes over the result of a system call: throws if that failed.
    File(Handle handle, std::string name);
    File(const File&) = delete;
    File& operator=(const File&) = delete;
    ~File();

    /// Opens `path` for reading; "-" is standard input. A directory opens, and fails to be read.
    static File open(const std::string& path);

    /// An empty file for reading and writing, under TMPDIR if that is set. It goes when closed.
    static File temporary();

    [[nodiscard]] Handle handle() const noexcept { return handle_; }
    [[nodiscard]] const std::string& name() const noexcept { return name_; }
    [[nodiscard]] FileInfo info() const;
    [[nodiscard]] bool is_terminal() const noexcept;

    /// Reads what has arrived, waiting for at least one byte. Returns 0 at the end.
    std::size_t read(std::span<char> buffer) const;

    /// The same, from `offset`. Threads may call this at once. It may move the position.
    std::size_t read_at(std::uint64_t offset, std::span<char> buffer) const;

    /// Appends to `bytes` until it holds `limit` bytes. Returns false if the file ends first.
    bool read_up_to(std::size_t limit, std::string& bytes) const;

    /// The rest of the file, or nothing if that is over `limit` bytes or never ends.
    [[nodiscard]] std::optional<std::string> read_all(std::size_t limit) const;

    enum class From { start, here, end };

    /// Moves to where read() goes on, and returns that position; or nothing, as for a pipe.
    std::optional<std::uint64_t> seek(std::int64_t distance,
                                      From from = From::start) const noexcept;

private:
    Handle handle_;
    std::string name_;
};

/// The regular file that standard output goes to, if it goes to one.
std::optional<FileInfo> standard_output_file() noexcept;

}  // namespace kmpdfa::tools
