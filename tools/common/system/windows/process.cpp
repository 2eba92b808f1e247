#include "system/process.hpp"

#include <algorithm>
#include <thread>

#include "file.hpp"
#include "system/windows/win32.hpp"

namespace kmpdfa::tools {
namespace {

/// `word` as a program's start-up code will read it back.
std::string quoted_word(const std::string& word) {
    std::string result = "\"";
    std::size_t backslashes = 0;
    for (const char byte : word) {
        if (byte == '"') result.append(backslashes + 1, '\\');
        backslashes = byte == '\\' ? backslashes + 1 : 0;
        result += byte;
    }
    return result.append(backslashes, '\\') + '"';
}

/// Left to itself, Windows would look in the current folder first.
std::wstring find_on_path(const std::string& program) {
    const std::wstring path = environment_variable(L"PATH");
    if (path.empty()) return {};
    return wide_result([&](wchar_t* buffer, DWORD size) {
        return ::SearchPathW(path.c_str(), to_wide(program).c_str(), L".exe", size, buffer,
                             nullptr);
    });
}

}  // namespace

// There are no signals: write_all() ends the process itself.
void prepare_for_writing() noexcept {}

// main() is given its arguments in a code page that may not hold them.
std::vector<std::string> arguments_of(int, const char* const*) {
    int count = 0;
    wchar_t** const words = ::CommandLineToArgvW(::GetCommandLineW(), &count);
    if (words == nullptr) throw system_failure("the command line");
    std::vector<std::string> arguments;
    for (int i = 1; i < count; ++i) arguments.push_back(from_wide(words[i]));
    ::LocalFree(words);
    return arguments;
}

unsigned usable_cores() noexcept {
    return std::max(std::thread::hardware_concurrency(), 1U);
}

std::optional<std::string> run_with_streams(const std::vector<std::string>& command, Handle input,
                                            Handle output, Handle errors) {
    const std::wstring program = find_on_path(command.front());
    if (program.empty()) return std::nullopt;
    std::wstring line;
    for (const std::string& word : command) line += to_wide(quoted_word(word) + ' ');

    STARTUPINFOW start{};
    start.cb = sizeof start;
    start.dwFlags = STARTF_USESTDHANDLES;
    start.hStdInput = input;
    start.hStdOutput = output;
    start.hStdError = errors;
    for (const Handle stream : {input, output, errors}) {
        ::SetHandleInformation(stream, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    }
    PROCESS_INFORMATION child{};
    if (!::CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE, 0, nullptr, nullptr,
                          &start, &child)) {
        throw system_failure("cannot run " + command.front());
    }
    ::CloseHandle(child.hThread);
    const File process(child.hProcess, "cannot wait for " + command.front());
    DWORD status = 0;
    if (::WaitForSingleObject(process.handle(), INFINITE) != WAIT_OBJECT_0 ||
        !::GetExitCodeProcess(process.handle(), &status)) {
        throw system_failure(process.name());
    }
    return status == 0 ? "" : "failed with status " + std::to_string(status);
}

}  // namespace kmpdfa::tools
