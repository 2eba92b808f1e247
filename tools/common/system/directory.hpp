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

/// What `path` leads to, through any links; nothing if that cannot be told.
std::optional<FileKind> kind_of(const std::string& path);

}  // namespace kmpdfa::tools
