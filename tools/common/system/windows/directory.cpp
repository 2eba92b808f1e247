#include "system/directory.hpp"

#include <memory>

#include "system/windows/names.hpp"
#include "system/windows/win32.hpp"

namespace kmpdfa::tools {
namespace {

struct CloseSearch {
    void operator()(HANDLE search) const noexcept { ::FindClose(search); }
};

FileKind kind_of_entry(const WIN32_FIND_DATAW& entry) {
    // Symbolic links and junctions name another file. Other reparse points hold their own data.
    if ((entry.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
        IsReparseTagNameSurrogate(entry.dwReserved0))
        return FileKind::link;
    return (entry.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileKind::directory
                                                                    : FileKind::regular;
}

}  // namespace

std::vector<DirectoryEntry> list_directory(const std::string& path) {
    WIN32_FIND_DATAW entry{};
    const HANDLE first =
        ::FindFirstFileExW(wide_path(folder_prefix(path) + '*').c_str(), FindExInfoBasic, &entry,
                           FindExSearchNameMatch, nullptr, FIND_FIRST_EX_LARGE_FETCH);
    if (first == INVALID_HANDLE_VALUE) {
        if (::GetLastError() == ERROR_FILE_NOT_FOUND) return {};  // an empty drive has no "."
        throw system_failure(path);
    }
    const std::unique_ptr<void, CloseSearch> search(first);
    std::vector<DirectoryEntry> entries;
    do {
        const std::wstring_view name = entry.cFileName;
        if (name != L"." && name != L"..")
            entries.push_back({from_wide(name), kind_of_entry(entry)});
    } while (::FindNextFileW(search.get(), &entry));
    if (::GetLastError() != ERROR_NO_MORE_FILES) throw system_failure(path);
    return entries;
}

std::string folder_prefix(const std::string& folder) {
    return windows::folder_prefix(folder);
}

std::optional<FileInfo> info_at(const std::string& path) {
    // To open a named pipe would use it up.
    if (path.starts_with(R"(\\.\)") || path.starts_with("//./")) return FileInfo{};
    const HANDLE handle = open_existing(path, FILE_READ_ATTRIBUTES);
    if (handle == INVALID_HANDLE_VALUE) return std::nullopt;
    return File(handle, path).info();
}

}  // namespace kmpdfa::tools
