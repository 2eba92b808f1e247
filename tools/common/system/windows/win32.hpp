// The Windows API, and the way between its UTF-16 and the tools' UTF-8.
#pragma once

#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>

#include <string>
#include <string_view>

namespace kmpdfa::tools {

std::wstring to_wide(std::string_view text);
std::string from_wide(std::wstring_view text);

/// `path` in a form that Windows takes at any length.
std::wstring wide_path(const std::string& path);

/// Opens an existing file or directory, and leaves others free to use it.
HANDLE open_existing(const std::string& path, DWORD access);

/// Creates a file of a new name in `folder`, which is empty or ends with a separator. Sets `path`.
HANDLE create_unique(const std::string& folder, DWORD flags, SECURITY_ATTRIBUTES* security,
                     std::string& path);

/// The result of `call(buffer, size)`, which returns the size that it needs or else the length that
/// it wrote. Empty if it fails.
template <class Call>
std::wstring wide_result(Call call) {
    std::wstring text(call(nullptr, 0), L'\0');
    const DWORD length = call(text.data(), static_cast<DWORD>(text.size()));
    text.resize(length < text.size() ? length : 0);
    return text;
}

std::wstring environment_variable(const wchar_t* name);

}  // namespace kmpdfa::tools
