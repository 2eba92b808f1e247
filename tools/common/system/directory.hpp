#pragma once

#include <optional>
#include <string>
#include <vector>

#include "file.hpp"

namespace kmpdfa::tools {

struct DirectoryEntry {
    std::string name;
    FileKind kind = FileKind::other;  ///< Of the entry itself: a link is not followed.
};

/// All but "." and "..", in no order. Where the system lists kinds with names, no entry costs a
/// call of its own. Threads may call this at once. Throws std::system_error.
std::vector<DirectoryEntry> list_directory(const std::string& path);

/// What goes before a name to make the path of a file in `folder`.
std::string folder_prefix(const std::string& folder);

/// What `path` leads to, through any links; nothing if that cannot be told.
std::optional<FileInfo> info_at(const std::string& path);

inline std::optional<FileKind> kind_of(const std::string& path) {
    const std::optional<FileInfo> info = info_at(path);
    return info ? std::optional(info->kind) : std::nullopt;
}

}  // namespace kmpdfa::tools
