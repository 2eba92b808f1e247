// Handles are used in place of the C library's descriptors, so there is no text mode to turn off.
#include "file.hpp"

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <iterator>

#include "system/windows/names.hpp"
#include "system/windows/win32.hpp"

namespace kmpdfa::tools {
namespace {

constexpr int closed_pipe_status = 141;  // as a POSIX shell reports SIGPIPE

DWORD one_call_of(std::size_t size) {
    return static_cast<DWORD>(std::min<std::size_t>(size, 1 << 30));
}

std::uint64_t joined(DWORD high, DWORD low) {
    return std::uint64_t{high} << 32 | low;
}

bool is_console(Handle handle) noexcept {
    DWORD mode = 0;
    return ::GetConsoleMode(handle, &mode) != 0;
}

/// A file with no index of its own is known by its path behind any links.
std::optional<FileInfo::Identity> identity_of(Handle handle,
                                              const BY_HANDLE_FILE_INFORMATION& file) noexcept {
    const std::uint64_t index = joined(file.nFileIndexHigh, file.nFileIndexLow);
    if (windows::tells_files_apart(index))
        return FileInfo::Identity(file.dwVolumeSerialNumber, index);
    wchar_t path[4096];
    const DWORD length = ::GetFinalPathNameByHandleW(handle, path, std::size(path), 0);
    if (length == 0 || length >= std::size(path)) return std::nullopt;
    return FileInfo::Identity(file.dwVolumeSerialNumber,
                              std::hash<std::wstring_view>()({path, length}));
}

FileInfo info_of(Handle handle) noexcept {
    BY_HANDLE_FILE_INFORMATION file{};
    if (::GetFileType(handle) != FILE_TYPE_DISK || !::GetFileInformationByHandle(handle, &file))
        return {};
    const bool is_directory = (file.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
    return {is_directory ? FileKind::directory : FileKind::regular,
            joined(file.nFileSizeHigh, file.nFileSizeLow), identity_of(handle, file)};
}

std::size_t read_from(const File& file, std::span<char> buffer, OVERLAPPED* place) {
    DWORD count = 0;
    if (::ReadFile(file.handle(), buffer.data(), one_call_of(buffer.size()), &count, place))
        return count;
    if (::GetLastError() == ERROR_HANDLE_EOF || ::GetLastError() == ERROR_BROKEN_PIPE) return 0;
    const std::system_error failure = system_failure(file.name());
    if (file.info().kind != FileKind::directory) throw failure;
    throw std::system_error(std::make_error_code(std::errc::is_a_directory), file.name());
}

/// A console shows bytes in a code page of its own, so it is given characters.
void write_console(Handle handle, std::string_view name, std::string_view bytes) {
    const std::wstring wide = to_wide(bytes);
    DWORD count = 0;
    for (std::wstring_view rest = wide; !rest.empty(); rest.remove_prefix(count)) {
        if (!::WriteConsoleW(handle, rest.data(), one_call_of(rest.size()), &count, nullptr))
            throw system_failure(name);
    }
}

}  // namespace

Handle handle_of(Standard stream) noexcept {
    return ::GetStdHandle(stream == Standard::input    ? STD_INPUT_HANDLE
                          : stream == Standard::output ? STD_OUTPUT_HANDLE
                                                       : STD_ERROR_HANDLE);
}

std::system_error system_failure(std::string_view name) {
    const DWORD code = ::GetLastError();
    // Where POSIX has words for the cause, they are used, and so are the same on every system.
    const int number = static_cast<int>(code == ERROR_PATH_NOT_FOUND ? ERROR_FILE_NOT_FOUND : code);
    const std::error_condition cause = std::system_category().default_error_condition(number);
    return {cause.value(), cause.category(), name.empty() ? "''" : std::string(name)};
}

void write_all(Handle handle, std::string_view name, std::string_view bytes) {
    if (is_console(handle)) return write_console(handle, name, bytes);
    for (DWORD count = 0; !bytes.empty(); bytes.remove_prefix(count)) {
        if (::WriteFile(handle, bytes.data(), one_call_of(bytes.size()), &count, nullptr)) continue;
        const DWORD code = ::GetLastError();
        if (code == ERROR_NO_DATA || code == ERROR_BROKEN_PIPE || code == ERROR_PIPE_NOT_CONNECTED)
            std::_Exit(closed_pipe_status);
        throw system_failure(name);
    }
}

File::File(Handle handle, std::string name) : handle_(handle), name_(std::move(name)) {
    if (handle_ == INVALID_HANDLE_VALUE) throw system_failure(name_);
}

File::~File() {
    ::CloseHandle(handle_);
}

File File::open(const std::string& path) {
    if (path != "-") return {open_existing(path, GENERIC_READ), path};
    const HANDLE self = ::GetCurrentProcess();
    HANDLE copy = nullptr;
    const bool copied = ::DuplicateHandle(self, handle_of(Standard::input), self, &copy, 0, FALSE,
                                          DUPLICATE_SAME_ACCESS) != 0;
    return {copied ? copy : INVALID_HANDLE_VALUE, "(standard input)"};
}

File File::temporary() {
    std::wstring folder = environment_variable(L"TMPDIR");
    if (folder.empty())
        folder =
            wide_result([](wchar_t* buffer, DWORD size) { return ::GetTempPathW(size, buffer); });
    const std::string name = "a temporary file in " + from_wide(folder);
    std::string path;
    const std::string prefix = windows::folder_prefix(from_wide(folder));
    return {create_unique(prefix, FILE_FLAG_DELETE_ON_CLOSE, nullptr, path), name};
}

FileInfo File::info() const {
    return info_of(handle_);
}

bool File::is_terminal() const noexcept {
    return is_console(handle_);
}

std::size_t File::read(std::span<char> buffer) const {
    return read_from(*this, buffer, nullptr);
}

std::size_t File::read_at(std::uint64_t offset, std::span<char> buffer) const {
    OVERLAPPED place{};
    place.Offset = static_cast<DWORD>(offset);
    place.OffsetHigh = static_cast<DWORD>(offset >> 32);
    return read_from(*this, buffer, &place);
}

std::optional<std::uint64_t> File::seek(std::int64_t distance, From from) const noexcept {
    const DWORD method = from == From::start  ? FILE_BEGIN
                         : from == From::here ? FILE_CURRENT
                                              : FILE_END;
    LARGE_INTEGER position{};
    position.QuadPart = distance;
    // A pipe would claim to have moved.
    if (::GetFileType(handle_) != FILE_TYPE_DISK ||
        !::SetFilePointerEx(handle_, position, &position, method))
        return std::nullopt;
    return static_cast<std::uint64_t>(position.QuadPart);
}

std::optional<FileInfo> standard_output_file() noexcept {
    const FileInfo info = info_of(handle_of(Standard::output));
    return info.kind == FileKind::regular ? std::optional(info) : std::nullopt;
}

}  // namespace kmpdfa::tools
