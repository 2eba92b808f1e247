// A file to search. It is read, never mapped: a copy into a buffer that stays in the core's cache
// costs less than the page faults, and a file cut short is an early end, not a SIGBUS.
#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "file.hpp"
#include "parse/number.hpp"

namespace kmpdfa::tools {

/// A failure that ends the search of one file, and no other.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The kind of failure that -s keeps quiet about: the system cannot open or read the file.
class ReadError : public InputError {
public:
    using InputError::InputError;
};

/// Large enough to make the system call cheap, and small enough to share a level 2 cache of 512
/// KiB with the pages that it is copied from.
struct alignas(4096) ReadBuffer {
    char bytes[128 << 10];
};

/// Offsets count from where the file stood when it was opened. Failures are ReadError.
class Input {
public:
    /// "-" is standard input.
    explicit Input(const std::string& path);

    [[nodiscard]] const std::string& name() const noexcept { return file_.name(); }
    [[nodiscard]] bool is_terminal() const noexcept { return is_terminal_; }
    [[nodiscard]] bool is_standard_output() const noexcept;

    /// What a regular file or a block device held when it was opened. An input with a size may be
    /// read in any order, by several threads at once; any other, only forwards.
    [[nodiscard]] std::optional<std::uint64_t> size() const noexcept { return size_; }

    /// Reads the first bytes of `range`: as many as have arrived and fit in `buffer`. Empty at the
    /// end of the range or of the input.
    std::string_view read(Range range, ReadBuffer& buffer);

    /// All the bytes in `range` that the input has, valid until the next call. It does not consume
    /// them: read() still returns them. Only one thread may peek.
    std::string_view peek(Range range);

    /// Promises that peek() will not look before `offset`, so a pipe keeps the bytes from there on.
    /// Until this is first called, peek() may not look back at bytes that read() has returned.
    void keep_from(std::uint64_t offset) noexcept { keep_from_ = offset; }

    /// Whether peek() may have to wait for the bytes before `end`.
    [[nodiscard]] bool awaits(std::uint64_t end) const noexcept {
        return !size_ && end > kept_end_;
    }

    /// The first bytes, which tell a file's format. It does not wait for them.
    [[nodiscard]] std::string opening();

    /// Makes the next reader of standard input go on from `offset`, if the input can seek.
    void leave_at(std::uint64_t offset) const noexcept;

private:
    [[nodiscard]] std::uint64_t kept_begin() const noexcept { return kept_end_ - kept_.size(); }
    [[nodiscard]] std::string_view kept(Range range) const noexcept;
    std::string_view read_at(std::uint64_t begin, std::span<char> space) const;
    std::string_view read_next(std::span<char> space, std::uint64_t keep_from);

    File file_;
    FileInfo info_;
    std::optional<std::uint64_t> size_;
    bool is_terminal_ = false;
    bool is_shared_;  ///< Whether other processes see its position.
    bool ended_ = false;
    std::uint64_t origin_ = 0;

    std::string kept_;            ///< The bytes that peek() serves.
    std::uint64_t kept_end_ = 0;  ///< Where they end. For a pipe, that is all that was read.
    std::uint64_t keep_from_ = unbounded;

    std::mutex opening_mutex_;
    std::string opening_;
};

}  // namespace kmpdfa::tools
