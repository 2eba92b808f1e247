// A file to search. It is read, never mapped: a copy into a buffer that stays in the core's cache
// costs less than the page faults, and a file cut short is an early end, not a SIGBUS.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include <kmpdfa/stream.hpp>

#include "file.hpp"

namespace kmpdfa::tools {

/// A failure that ends the search of one file, and no other.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Large enough to make the system call cheap, and small enough to share a level 2 cache of 512
/// KiB with the pages that it is copied from.
struct alignas(4096) ReadBuffer {
    char bytes[128 << 10];
};

/// Offsets count from where the descriptor stood when it was opened. Failures are InputError.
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

    /// Where a byte-order mark would be: the first two bytes, as far as they can be had.
    [[nodiscard]] std::string opening();

    /// Feeds `stream` from its offset up to `end`, and calls `after_read` between reads. Returns
    /// false if the input ends first, or if either callback returns Flow::stop.
    template <class OnMatch, class AfterRead>
    bool feed(Stream& stream, std::uint64_t end, ReadBuffer& buffer, OnMatch on_match,
              AfterRead after_read) {
        Flow flow = Flow::proceed;
        while (stream.offset() < end) {
            const std::string_view chunk = read(stream.offset(), end, buffer);
            if (chunk.empty()) return false;
            stream.feed(chunk, [&](const Match& match) { return flow = on_match(match); });
            if (flow == Flow::stop || after_read() == Flow::stop) return false;
        }
        return true;
    }

private:
    std::string_view read(std::uint64_t begin, std::uint64_t end, ReadBuffer& buffer);
    std::string_view read_next(std::uint64_t end, ReadBuffer& buffer);

    File file_;
    std::optional<std::uint64_t> size_;
    bool is_terminal_ = false;
    std::uint64_t origin_ = 0;
    std::uint64_t passed_ = 0;  ///< With no size: the bytes read so far...
    std::string opening_;       ///< ...and the first of them.
};

}  // namespace kmpdfa::tools
