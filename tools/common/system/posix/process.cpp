#include "system/process.hpp"

#include <sched.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <thread>

extern char** environ;  // NOLINT(readability-redundant-declaration): only glibc declares it

namespace kmpdfa::tools {
namespace {

/// Returns an error number.
int spawn(pid_t& child, std::vector<std::string> command, const std::array<Handle, 3>& streams) {
    std::vector<char*> words(command.size() + 1);
    std::ranges::transform(command, words.begin(), [](std::string& word) { return word.data(); });

    posix_spawn_file_actions_t actions;
    int error = ::posix_spawn_file_actions_init(&actions);
    if (error != 0) return error;
    int target = STDIN_FILENO;
    for (const Handle stream : streams) {
        if (error == 0) error = ::posix_spawn_file_actions_adddup2(&actions, stream, target++);
    }
    if (error == 0) {
        error = ::posix_spawnp(&child, words.front(), &actions, nullptr, words.data(), environ);
    }
    ::posix_spawn_file_actions_destroy(&actions);
    return error;
}

}  // namespace

void prepare_for_writing() noexcept {
    // A parent may have left SIGPIPE ignored or blocked.
    sigset_t pipe;
    sigemptyset(&pipe);
    sigaddset(&pipe, SIGPIPE);
    sigprocmask(SIG_UNBLOCK, &pipe, nullptr);
    std::signal(SIGPIPE, SIG_DFL);
    std::signal(SIGXFSZ, SIG_IGN);
}

std::vector<std::string> arguments_of(int argc, const char* const* argv) {
    return {argv + std::min(argc, 1), argv + argc};
}

unsigned usable_cores() noexcept {
#ifdef __linux__
    if (cpu_set_t allowed; ::sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return static_cast<unsigned>(CPU_COUNT(&allowed));
    }
#endif
    return std::max(std::thread::hardware_concurrency(), 1U);
}

std::optional<std::string> run_with_streams(const std::vector<std::string>& command, Handle input,
                                            Handle output, Handle errors) {
    // A parent may have left SIGCHLD ignored, and the child's status would then be lost.
    std::signal(SIGCHLD, SIG_DFL);

    pid_t child = 0;
    const int error = spawn(child, command, {input, output, errors});
    if (error == ENOENT) return std::nullopt;
    if (error != 0) {
        throw std::system_error(error, std::generic_category(), "cannot run " + command.front());
    }
    int status = 0;
    while (::waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) throw system_failure("cannot wait for " + command.front());
    }
    if (WIFSIGNALED(status)) return "was ended by signal " + std::to_string(WTERMSIG(status));
    if (WEXITSTATUS(status) == 0) return "";
    return "failed with status " + std::to_string(WEXITSTATUS(status));
}

}  // namespace kmpdfa::tools
