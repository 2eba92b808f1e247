// An automaton as a file that opens at once, and that processes share in memory.
//
// A snapshot has two parts. Its *source* holds the patterns, their names, the options, and where a
// match may stand. Its *ready part* holds the compiled arrays, which are searched in place by any
// library that uses the same arrays and byte order. Any other library compiles the source instead,
// so every later release opens every snapshot. docs/format.md specifies the bytes.
#pragma once

#include <cstdint>
#include <filesystem>
#include <iosfwd>
#include <memory>

#include <kmpdfa/automaton.hpp>

namespace kmpdfa {

/// What is taken on trust when a snapshot is opened.
enum class Trust : std::uint8_t {
    /// The checksum is verified, and one linear pass makes sure that no search reads out of bounds
    /// or fails to end. A forged file that passes may still find other things than its patterns.
    nothing,

    /// Both checks are skipped, so opening takes the same short time for any size. A damaged file
    /// can then crash the program.
    contents,
};

/// Writes a new file beside `path`, and renames it. So a process that has the old file open goes on
/// with it, and a failure leaves the old file as it was. Except on Windows, the new file has the
/// old one's permissions. Any automaton can be saved. Throws Error, with io_failed.
KMPDFA_API void save_snapshot(const Automaton& automaton, const std::filesystem::path& path);

/// Writes the same bytes to `out`, which must be in binary mode. Throws Error, with io_failed, if
/// `out` fails.
KMPDFA_API void write_snapshot(std::ostream& out, const Automaton& automaton);

/// The automaton that was saved in a snapshot or an image. A snapshot is mapped into memory for as
/// long as a copy of the automaton lives. Until then the file may be replaced or deleted, but must
/// not be written to.
///
/// Throws Error: io_failed if the file cannot be mapped; not_an_image, image_truncated,
/// image_altered, image_too_new or image_invalid, as load_image does.
[[nodiscard]] KMPDFA_API Automaton open_snapshot(const std::filesystem::path& path,
                                                 Trust trust = Trust::nothing);

/// The same for memory that the caller has mapped or linked in. The automaton and its copies keep
/// `owner` alive, and `bytes` must stay unchanged while they live. If the address of `bytes` is not
/// a multiple of eight, the patterns are compiled again.
[[nodiscard]] KMPDFA_API Automaton view_snapshot(Bytes bytes,
                                                 std::shared_ptr<const void> owner = nullptr,
                                                 Trust trust = Trust::nothing);

/// Whether the automaton is searched in a snapshot's own bytes. If it is not, it was compiled, and
/// saving it again gives a snapshot that opens at once.
[[nodiscard]] KMPDFA_API bool is_in_place(const Automaton& automaton) noexcept;

namespace detail {

/// Whether a file that begins with these bytes is a snapshot, and not an image.
KMPDFA_API bool begins_as_snapshot(Bytes bytes) noexcept;

}  // namespace detail
}  // namespace kmpdfa
