// This process, and others that it runs.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "system/handle.hpp"

namespace kmpdfa::tools {

/// Makes a pipe with no reader end the process, and a limit on file size fail only the write.
void prepare_for_writing() noexcept;

/// The arguments after the program's name, in UTF-8 where the system holds them as text.
std::vector<std::string> arguments_of(int argc, const char* const* argv);

/// The cores that this process may use: at least 1.
unsigned usable_cores() noexcept;

struct Outcome {
    std::string output;
    std::string errors;
    std::string failure;  ///< As "failed with status 3". Empty after a success.
};

/// Runs the first `command[0]` on PATH, never through a shell, gives it `input`, and waits for it.
/// Returns nothing if there is no such program. Throws std::system_error if it cannot be run.
std::optional<Outcome> run_program(const std::vector<std::string>& command, std::string_view input);

/// The system's part of run_program(). Returns Outcome::failure.
std::optional<std::string> run_with_streams(const std::vector<std::string>& command, Handle input,
                                            Handle output, Handle errors);

}  // namespace kmpdfa::tools
