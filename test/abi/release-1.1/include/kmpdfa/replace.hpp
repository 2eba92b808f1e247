// Replacing matches, in a buffer or from one stream to another.
//
// A replacement is either bytes, or a function that returns the bytes for each match:
// `f(Match)` or `f(Match, std::string_view matched)`. The matches are those of a Splitter: for a
// set, Overlap::longest replaces what people mean, and Overlap::merge leaves no byte of a secret.
// What is put in is not searched again. Time is linear in the input plus the output.
#pragma once

#include <concepts>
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

/// Rewrites chunks until `read` returns an empty one, and returns the number of matches.
template <class Read, class Write, class With>
std::uint64_t rewrite(const Automaton& automaton, Overlap overlap, Read read, Write write,
                      With& replacement) {
    std::uint64_t count = 0;
    const auto replace = [&](Match match, std::string_view matched) {
        ++count;
        if constexpr (MatchFunction<With>) {
            write(Bytes(call_with_match(replacement, match, matched)).view());
        } else {
            write(Bytes(replacement).view());
        }
    };
    Splitter splitter(automaton, overlap);
    for (Bytes chunk = read(); !chunk.empty(); chunk = read()) splitter.feed(chunk, write, replace);
    splitter.finish(write, replace);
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
/// Throws Error with ErrorCode::io_failed as soon as either stream fails.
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
