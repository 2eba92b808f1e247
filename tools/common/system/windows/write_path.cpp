#include "system/write_path.hpp"

#include <vector>

#include "file.hpp"
#include "system/windows/win32.hpp"

namespace kmpdfa::tools {
namespace {

/// Who may use the file. Empty if it is absent, or its file system does not say.
std::vector<char> permissions_of(const std::wstring& path) {
    DWORD size = 0;
    ::GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
    std::vector<char> descriptor(size);
    if (!::GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, descriptor.data(), size,
                            &size))
        return {};
    return descriptor;
}

/// While this is set, Windows deletes the file however the process ends.
bool delete_when_closed(const File& file, bool wanted) {
    FILE_DISPOSITION_INFO disposition{wanted};
    return ::SetFileInformationByHandle(file.handle(), FileDispositionInfo, &disposition,
                                        sizeof disposition) != 0;
}

/// Windows does not replace a file that is mapped, as an open snapshot is. But it lets that file be
/// renamed out of the way.
void put_in_place(const std::wstring& made, const std::wstring& target, const std::string& name) {
    if (::MoveFileExW(made.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING)) return;
    const std::system_error failure = system_failure(name);
    const std::wstring aside = made + L".old";
    if (!::MoveFileExW(target.c_str(), aside.c_str(), 0)) throw std::system_error(failure);
    if (!::MoveFileExW(made.c_str(), target.c_str(), 0)) {
        ::MoveFileExW(aside.c_str(), target.c_str(), 0);
        throw std::system_error(failure);
    }
    ::DeleteFileW(aside.c_str());
}

void replace(const std::string& target, const std::string& path, const Writer& write) {
    const std::string name = "cannot write " + path;
    const std::string folder = target.substr(0, target.find_last_of("/\\:") + 1);
    const std::string folder_name = folder_at_fault(path, folder);
    std::vector<char> permissions = permissions_of(wide_path(target));
    SECURITY_ATTRIBUTES security{sizeof security,
                                 permissions.empty() ? nullptr : permissions.data(), FALSE};
    std::string temporary;
    try {
        {
            const File file(create_unique(folder, 0, &security, temporary), folder_name);
            const bool doomed = delete_when_closed(file, true);
            write(file.handle(), name);
            if (!::FlushFileBuffers(file.handle()) || (doomed && !delete_when_closed(file, false)))
                throw system_failure(name);
        }
        put_in_place(wide_path(temporary), wide_path(target), name);
    } catch (...) {
        ::DeleteFileW(wide_path(temporary).c_str());
        throw;
    }
}

}  // namespace

void write_path(const std::string& path, const Writer& write) {
    const std::string name = "cannot write " + path;
    std::string target = path;
    const HANDLE handle = open_existing(path, GENERIC_WRITE | FILE_READ_ATTRIBUTES);
    const DWORD code = ::GetLastError();
    if (handle != INVALID_HANDLE_VALUE ||
        (code != ERROR_FILE_NOT_FOUND && code != ERROR_PATH_NOT_FOUND)) {
        const File old(handle, name);
        const FileKind kind = old.info().kind;
        if (kind == FileKind::directory)
            throw std::system_error(std::make_error_code(std::errc::is_a_directory), name);
        if (kind != FileKind::regular) return write(handle, name);
        const std::wstring behind_links = wide_result([&](wchar_t* buffer, DWORD size) {
            return ::GetFinalPathNameByHandleW(handle, buffer, size, 0);
        });
        if (!behind_links.empty()) target = from_wide(behind_links);
    }
    replace(target, path, write);
}

}  // namespace kmpdfa::tools
