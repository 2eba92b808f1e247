// The library's only calls to the operating system. Each function throws Error, with io_failed and
// a message that names the file and the cause. Where the system gave the cause, its
// std::system_error is nested in the Error.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>

#include <kmpdfa/bytes.hpp>

namespace kmpdfa::snapshot {

using Sink = std::function<void(Bytes)>;

struct MappedFile {
    Bytes bytes;
    std::shared_ptr<const void> owner;  ///< The file is unmapped when the last copy of this goes.
};

/// Maps a regular file for reading. Other processes that map it share its pages.
MappedFile map_file(const std::filesystem::path& path);

/// Has `produce` fill a new file beside `path`, which then takes the place of the old one. If
/// anything fails or throws, the old one stays and the new one is removed. A symbolic link is
/// followed.
void replace_file(const std::filesystem::path& path,
                  const std::function<void(const Sink&)>& produce);

}  // namespace kmpdfa::snapshot
