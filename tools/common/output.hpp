// Where the tools' results go. A write that fails throws std::system_error.
#pragma once

#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>

namespace kmpdfa::tools {

/// Unbuffered.
void write_standard_output(std::string_view bytes);

/// Unbuffered, and never fails. Unlike stderr, it shows UTF-8 on every system's terminal.
void write_standard_error(std::string_view text) noexcept;

/// Gives `produce` a stream to `path`; an empty path or "-" is standard output.
///
/// A regular file is written beside its place and renamed into it, so whatever fails or throws, it
/// is either whole or as it was. It keeps its permissions, and a symbolic link to it stays one.
/// Devices, FIFOs and names of descriptors, such as /dev/stdout, are written in place.
void write_output(const std::string& path, const std::function<void(std::ostream&)>& produce);
void write_output(const std::string& path, std::string_view bytes);

}  // namespace kmpdfa::tools
