#include "graphviz.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <stdexcept>
#include <system_error>

#include "file.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): only glibc declares it

namespace kmpdfa::tools {
namespace {

/// The standard input, output and error of `dot`. They are files, not pipes, so neither side can
/// block the other or die of its leaving early.
using Streams = std::array<File, 3>;

File nameless_file() {
    const std::string name = "a temporary file for Graphviz";
    std::FILE* const stream = std::tmpfile();
    if (stream == nullptr) throw system_failure(name);
    const int descriptor = ::dup(::fileno(stream));
    std::fclose(stream);
    return {descriptor, name};
}

const File& rewound(const File& file) {
    if (::lseek(file.descriptor(), 0, SEEK_SET) != 0) throw system_failure(file.name());
    return file;
}

std::string contents_of(const File& file) {
    std::string bytes;
    rewound(file).read_up_to(std::string::npos, bytes);
    return bytes;
}

pid_t start_dot(std::string_view format, const Streams& streams) {
    std::string program = "dot";
    std::string option = "-T" + std::string(format);
    char* const arguments[] = {program.data(), option.data(), nullptr};

    posix_spawn_file_actions_t actions;
    int error = ::posix_spawn_file_actions_init(&actions);
    pid_t child = 0;
    if (error == 0) {
        int target = STDIN_FILENO;
        for (const File& stream : streams) {
            if (error != 0) break;
            error = ::posix_spawn_file_actions_adddup2(&actions, stream.descriptor(), target++);
        }
        if (error == 0)
            error = ::posix_spawnp(&child, "dot", &actions, nullptr, arguments, environ);
        ::posix_spawn_file_actions_destroy(&actions);
    }
    if (error == ENOENT) {
        throw std::runtime_error(
            "pictures need Graphviz's dot, which is not on PATH; install it (apt install graphviz, "
            "dnf install graphviz, brew install graphviz), or use --format dot");
    }
    if (error != 0) throw std::system_error(error, std::generic_category(), "cannot run dot");
    return child;
}

/// Waits for the child, and says how it failed. Empty if it did not.
std::string failure_of(pid_t child) {
    int status = 0;
    while (::waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) throw system_failure("cannot wait for dot");
    }
    if (WIFSIGNALED(status)) return "was ended by signal " + std::to_string(WTERMSIG(status));
    if (WEXITSTATUS(status) == 0) return {};
    return "failed with status " + std::to_string(WEXITSTATUS(status));
}

}  // namespace

Rendering render(std::string_view graph, std::string_view format) {
    // A parent may have left SIGCHLD ignored, and the child's status would then be lost.
    std::signal(SIGCHLD, SIG_DFL);

    const Streams streams{nameless_file(), nameless_file(), nameless_file()};
    const auto& [input, output, errors] = streams;
    write_all(input.descriptor(), input.name(), graph);
    rewound(input);
    std::string failure = failure_of(start_dot(format, streams));

    Rendering rendering{contents_of(output), contents_of(errors)};
    rendering.warnings.erase(rendering.warnings.find_last_not_of('\n') + 1);
    if (failure.empty() && rendering.picture.empty()) failure = "drew nothing";
    if (failure.empty()) return rendering;
    if (!rendering.warnings.empty()) failure += ": " + rendering.warnings;
    throw std::runtime_error("Graphviz's dot " + failure);
}

}  // namespace kmpdfa::tools
