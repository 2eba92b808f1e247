// How Windows names files. This needs nothing from the system, so it is tested on any.
#pragma once

#include <cstdint>
#include <string>

namespace kmpdfa::tools::windows {

/// What goes before a name to make the path of a file in `folder`.
inline std::string folder_prefix(const std::string& folder) {
    // Such a path reaches the file system as it is, and there a slash separates nothing.
    if (folder.starts_with(R"(\\?\)")) return folder.ends_with('\\') ? folder : folder + '\\';
    // A drive alone stands for its working directory, and with a separator for its root.
    const bool is_drive = folder.size() == 2 && folder[1] == ':';
    return is_drive || folder.ends_with('/') || folder.ends_with('\\') ? folder : folder + '/';
}

/// A file system that has no indices, such as WebDAV, gives all its files the same one.
constexpr bool tells_files_apart(std::uint64_t file_index) noexcept {
    return file_index != 0 && file_index != UINT64_MAX;
}

}  // namespace kmpdfa::tools::windows
