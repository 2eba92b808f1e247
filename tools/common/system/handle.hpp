// All that differs by system is declared in this folder and in file.hpp, and is written twice: in
// posix/ and in windows/.
#pragma once

#include <string_view>
#include <system_error>

namespace kmpdfa::tools {

#ifdef _WIN32
using Handle = void*;
#else
using Handle = int;
#endif

enum class Standard { input, output, error };

Handle handle_of(Standard stream) noexcept;

/// The error for a system call on `name` that has just failed.
std::system_error system_failure(std::string_view name);

/// Writes all of `bytes`, or throws. A pipe with no reader ends the process quietly.
void write_all(Handle handle, std::string_view name, std::string_view bytes);

}  // namespace kmpdfa::tools
