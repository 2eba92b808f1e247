#include "system/windows/win32.hpp"

namespace kmpdfa::tools {

std::wstring to_wide(std::string_view text) {
    std::wstring wide(text.size(), L'\0');
    const int size = static_cast<int>(text.size());
    wide.resize(static_cast<std::size_t>(
        ::MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size)));
    return wide;
}

std::string from_wide(std::wstring_view text) {
    std::string narrow(3 * text.size(), '\0');
    const int size = static_cast<int>(text.size());
    narrow.resize(static_cast<std::size_t>(::WideCharToMultiByte(
        CP_UTF8, 0, text.data(), size, narrow.data(), 3 * size, nullptr, nullptr)));
    return narrow;
}

std::wstring wide_path(const std::string& path) {
    std::wstring wide = to_wide(path);
    const std::wstring full = wide_result([&](wchar_t* buffer, DWORD size) {
        return ::GetFullPathNameW(wide.c_str(), size, buffer, nullptr);
    });
    if (full.size() < MAX_PATH || full.starts_with(LR"(\\?\)") || full.starts_with(LR"(\\.\)"))
        return wide;
    return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

HANDLE open_existing(const std::string& path, DWORD access) {
    constexpr DWORD share_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    return ::CreateFileW(wide_path(path).c_str(), access, share_all, nullptr, OPEN_EXISTING,
                         FILE_FLAG_BACKUP_SEMANTICS, nullptr);
}

HANDLE create_unique(const std::string& folder, DWORD flags, SECURITY_ATTRIBUTES* security,
                     std::string& path) {
    const std::string stem = folder + ".kmpdfa-" + std::to_string(::GetCurrentProcessId()) + '-';
    for (unsigned number = 0;; ++number) {
        path = stem + std::to_string(number);
        const HANDLE handle =
            ::CreateFileW(wide_path(path).c_str(), GENERIC_READ | GENERIC_WRITE | DELETE, 0,
                          security, CREATE_NEW, flags, nullptr);
        if (handle != INVALID_HANDLE_VALUE || ::GetLastError() != ERROR_FILE_EXISTS) return handle;
    }
}

std::wstring environment_variable(const wchar_t* name) {
    return wide_result([name](wchar_t* buffer, DWORD size) {
        return ::GetEnvironmentVariableW(name, buffer, size);
    });
}

}  // namespace kmpdfa::tools
