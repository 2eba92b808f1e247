#include "system/directory.hpp"

#include <dirent.h>
#include <fcntl.h>

#include <cerrno>
#include <memory>

#include "system/posix/kind.hpp"

namespace kmpdfa::tools {
namespace {

struct CloseDirectory {
    void operator()(DIR* directory) const noexcept { ::closedir(directory); }
};

FileKind kind_of_entry(DIR* directory, const dirent& entry) {
    if (entry.d_type != DT_UNKNOWN) return kind_of_mode(static_cast<mode_t>(DTTOIF(entry.d_type)));
    struct stat status {};
    // If this fails, so will opening the entry as a file, which then reports the cause.
    const int failed = ::fstatat(::dirfd(directory), entry.d_name, &status, AT_SYMLINK_NOFOLLOW);
    return failed != 0 ? FileKind::regular : kind_of_mode(status.st_mode);
}

}  // namespace

std::vector<DirectoryEntry> list_directory(const std::string& path) {
    const std::unique_ptr<DIR, CloseDirectory> directory(::opendir(path.c_str()));
    if (!directory) throw system_failure(path);
    std::vector<DirectoryEntry> entries;
    for (errno = 0; const dirent* const entry = ::readdir(directory.get()); errno = 0) {
        const std::string_view name = entry->d_name;
        if (name == "." || name == "..") continue;
        entries.push_back({std::string(name), kind_of_entry(directory.get(), *entry)});
    }
    if (errno != 0) throw system_failure(path);
    return entries;
}

std::string folder_prefix(const std::string& folder) {
    return folder.ends_with('/') ? folder : folder + '/';
}

std::optional<FileInfo> info_at(const std::string& path) {
    struct stat status {};
    if (::stat(path.c_str(), &status) != 0) return std::nullopt;
    return info_of_status(status);
}

}  // namespace kmpdfa::tools
