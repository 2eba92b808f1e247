// Replacing matches, in a buffer or from one stream to another.
//
// A replacement is either bytes, or a function that returns the bytes for each match: `f(Match)` or
// `f(Match, std::string_view matched)`. With Overlap::merge, `matched` is the whole range. What is
// put in is not searched again, and the time is linear in the input plus the output.
//
// Overlap::yes throws Error, because its matches share bytes. For a set, Overlap::longest is
// usually the rule to use. To hide secrets use Overlap::merge, which leaves no byte of any
// occurrence.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>
#include <utility>

#include <kmpdfa/detail/visibility.hpp>
#include <kmpdfa/splitter.hpp>

namespace kmpdfa {
namespace detail {

template <class T>
concept Replacement = std::convertible_to<T&, Bytes> || MatchFunction<T>;

/// Waits for input, and returns what has arrived as a view of `buffer`; nothing only at the end.
KMPDFA_API std::string_view read_chunk(std::istream& in, std::string& buffer);
KMPDFA_API void write_bytes(std::ostream& out, std::string_view bytes);
KMPDFA_API void flush_bytes(std::ostream& out);

/// The input that a Splitter has been fed, and has not yet delivered.
class Backlog {
public:
    void append(std::string_view chunk) {
        // Waiting until half is delivered keeps the bytes that are moved linear in the input.
        if (delivered_ >= bytes_.size() - delivered_) bytes_.erase(0, std::exchange(delivered_, 0));
        bytes_ += chunk;
    }

    /// The next `size` bytes, which last until append() is called.
    std::string_view take(std::size_t size) noexcept {
        return {bytes_.data() + std::exchange(delivered_, delivered_ + size), size};
    }

private:
    std::string bytes_;
    std::size_t delivered_ = 0;
};

/// Rewrites chunks until `read` returns an empty one, and returns the number of matches.
template <class Read, class Write, class With>
std::uint64_t rewrite(const Automaton& automaton, Overlap overlap, Read read, Write write,
                      With& replacement) {
    // A Splitter does not keep the bytes of a merged range, so they are kept here if they are
    // wanted.
    const bool keeps = overlap == Overlap::merge && std::invocable<With&, Match, std::string_view>;
    Backlog backlog;
    std::uint64_t count = 0;
    const auto copy = [&](std::string_view data) {
        if (keeps) backlog.take(data.size());
        write(data);
    };
    const auto replace = [&](Match match, std::string_view matched) {
        ++count;
        if (keeps) matched = backlog.take(static_cast<std::size_t>(match.end - match.begin));
        if constexpr (MatchFunction<With>) {
            write(Bytes(call_with_match(replacement, match, matched)).view());
        } else {
            write(Bytes(replacement).view());
        }
    };
    Splitter splitter(automaton, overlap);
    for (Bytes chunk = read(); !chunk.empty(); chunk = read()) {
        if (keeps) backlog.append(chunk.view());
        splitter.feed(chunk, copy, replace);
    }
    splitter.finish(copy, replace);
    return count;
}

}  // namespace detail

/// A copy of `text` with every match replaced.
template <detail::Replacement With = Bytes>
[[nodiscard]] std::string replace_all(const Automaton& automaton, Bytes text, With&& replacement,
                                      Overlap overlap = Overlap::no) {
    std::string result;
    result.reserve(text.size());
    const auto read = [&] { return std::exchange(text, {}); };
    const auto write = [&](std::string_view bytes) { result += bytes; };
    detail::rewrite(automaton, overlap, read, write, replacement);
    return result;
}

/// Copies `in` to its end into `out` with every match replaced, flushes `out`, and returns the
/// number of matches. It needs 64 KiB beyond what a Splitter does, whatever the input's size.
/// Only a function that takes `matched` under Overlap::merge needs more: room for the longest
/// range. Throws Error with ErrorCode::io_failed as soon as either stream fails.
template <detail::Replacement With = Bytes>
std::uint64_t replace_all(const Automaton& automaton, std::istream& in, std::ostream& out,
                          With&& replacement, Overlap overlap = Overlap::no) {
    std::string buffer;
    const auto read = [&] { return detail::read_chunk(in, buffer); };
    const auto write = [&](std::string_view bytes) { detail::write_bytes(out, bytes); };
    const std::uint64_t count = detail::rewrite(automaton, overlap, read, write, replacement);
    detail::flush_bytes(out);
    return count;
}

}  // namespace kmpdfa
