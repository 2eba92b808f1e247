#pragma once

#include <sys/stat.h>

#include "file.hpp"

namespace kmpdfa::tools {

inline FileKind kind_of_mode(mode_t mode) noexcept {
    if (S_ISREG(mode)) return FileKind::regular;
    if (S_ISDIR(mode)) return FileKind::directory;
    if (S_ISLNK(mode)) return FileKind::link;
    return S_ISBLK(mode) ? FileKind::disk : FileKind::other;
}

inline FileInfo info_of_status(const struct stat& status) noexcept {
    return {kind_of_mode(status.st_mode), static_cast<std::uint64_t>(status.st_size),
            FileInfo::Identity(status.st_dev, status.st_ino)};
}

}  // namespace kmpdfa::tools
