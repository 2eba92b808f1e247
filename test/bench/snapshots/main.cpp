// What a snapshot of a million keys costs to open, to share and to search, each as a ratio to the
// compiled automaton in the same run. It prints a Markdown table.
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <list>
#include <stdexcept>
#include <string>
#include <tuple>
#include <vector>

#include <kmpdfa/snapshot.hpp>

#include "bench/corpora.hpp"
#include "bench/footprint.hpp"

namespace kmpdfa::bench {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t key_count = 1'000'000;
constexpr std::size_t key_bytes = 32;
constexpr std::size_t searched_bytes = std::size_t{2} << 20;
constexpr std::size_t bytes_between_keys = 1000;
constexpr std::size_t worker_count = 8;

/// The snapshot and the text, in the working directory.
constexpr const char* snapshot_name = "million-keys.kdfs";
constexpr const char* text_name = "million-keys.txt";

void require(bool holds, const char* failure) {
    if (!holds) throw std::runtime_error(failure);
}

/// A process that opens the snapshot when it is told to, searches the text, and then stays.
class Worker {
public:
    Worker() {
        require(pipe(orders_) == 0 && pipe(replies_) == 0 && (pid_ = fork()) >= 0, "cannot fork");
        if (pid_ == 0) work();
        close(replies_[1]);
    }

    Worker(const Worker&) = delete;

    ~Worker() {
        std::ignore = write(orders_[1], &quit, 1);
        waitpid(pid_, nullptr, 0);
    }

    void search() const {
        char reply = 0;
        require(write(orders_[1], &go, 1) == 1 && read(replies_[0], &reply, 1) == 1,
                "a worker failed");
    }

    /// Its proportional set size: a page that n processes share counts 1/n for each.
    double pss_bytes() const {
        std::ifstream sums("/proc/" + std::to_string(pid_) + "/smaps_rollup");
        std::string word;
        while (sums >> word && word != "Pss:") continue;
        double kibibytes = 0;
        require(static_cast<bool>(sums >> kibibytes), "the system does not tell a process's PSS");
        return 1024 * kibibytes;
    }

private:
    static constexpr char go = 'g';
    static constexpr char quit = 'q';

    [[noreturn]] void work() const noexcept {
        char order = quit;
        if (read(orders_[0], &order, 1) != 1 || order != go) _exit(0);
        const Automaton dfa = open_snapshot(snapshot_name);
        std::ifstream file(text_name, std::ios::binary);
        const std::string text(std::istreambuf_iterator<char>(file), {});
        if (dfa.count(text) == 0 || write(replies_[1], &go, 1) != 1) _exit(1);
        _exit(read(orders_[0], &order, 1) == 1 ? 0 : 1);
    }

    int orders_[2] = {};
    int replies_[2] = {};
    pid_t pid_ = 0;
};

/// Lowers `least` to the seconds that `work` takes. What it returns is destroyed after that.
template <class Work>
void time_once(double& least, Work work) {
    const auto start = std::chrono::steady_clock::now();
    [[maybe_unused]] const auto result = work();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    least = std::min(least, taken.count());
}

void print_row(const char* work, const char* against, double ours, double theirs, const char* unit,
               const char* target) {
    std::printf("| %s | %s | %.3g | %s | %.4g against %.4g %s |\n", work, against, ours / theirs,
                target, ours, theirs, unit);
}

void measure() {
    // The workers are forked first, so that they share none of this process's memory.
    const std::list<Worker> workers(worker_count);

    Draw draw("snapshot");
    std::vector<std::string> keys(key_count);
    for (std::string& key : keys) key = draw.token(key_bytes);
    std::string text = draw.slice(corpus("code"), searched_bytes);
    for (std::size_t at = 0; at + key_bytes <= text.size(); at += bytes_between_keys) {
        text.replace(at, key_bytes, keys[draw.below(key_count)]);
    }
    std::ofstream(text_name, std::ios::binary) << text;

    const Footprint footprint;
    const Automaton compiled = compile_set(keys);
    const double kept = footprint.kept();
    save_snapshot(compiled, snapshot_name);

    workers.front().search();
    const double one_worker = workers.front().pss_bytes();
    std::for_each(std::next(workers.begin()), workers.end(), [](const Worker& w) { w.search(); });
    double all_workers = 0;
    for (const Worker& worker : workers) all_workers += worker.pss_bytes();

    double compiling = INFINITY;
    double checked = INFINITY;
    double trusted = INFINITY;
    for (int turn = 0; turn < 5; ++turn) {
        time_once(compiling, [&] { return compile_set(keys); });
        time_once(checked, [] { return open_snapshot(snapshot_name); });
        time_once(trusted, [] { return open_snapshot(snapshot_name, Trust::contents); });
    }

    const Automaton mapped = open_snapshot(snapshot_name);
    require(is_in_place(mapped) && mapped.count(text) == compiled.count(text),
            "the snapshot and the compiled automaton disagree");
    double in_memory = INFINITY;
    double in_file = INFINITY;
    for (int turn = 0; turn < 100; ++turn) {
        time_once(in_memory, [&] { return compiled.count(text); });
        time_once(in_file, [&] { return mapped.count(text); });
    }

    constexpr double mebibyte = 1 << 20;
    const double gigabytes = static_cast<double>(text.size()) / 1e9;
    const auto file_bytes = static_cast<double>(fs::file_size(snapshot_name));
    std::puts("| a million keys | against | ratio | target | figures |\n|---|---|--:|---|---|");
    print_row("Time to open, checked", "compiling", checked, compiling, "s", "at most 0.1");
    print_row("Time to open, trusted", "compiling", trusted, compiling, "s", "at most 0.005");
    print_row("Memory (PSS) of eight processes", "one", all_workers / mebibyte,
              one_worker / mebibyte, "MiB", "at most 1.3");
    print_row("Speed of a search", "compiled", gigabytes / in_file, gigabytes / in_memory, "GB/s",
              "at least 0.95");
    print_row("Size of the file", "memory kept", file_bytes / mebibyte, kept / mebibyte, "MiB",
              "at most 1.2");
}

}  // namespace
}  // namespace kmpdfa::bench

int main() {
    using namespace kmpdfa::bench;
    int status = 0;
    try {
        measure();
    } catch (const std::exception& error) {
        std::cerr << "kmpdfa-bench-snapshots: " << error.what() << '\n';
        status = 1;
    }
    for (const char* const name : {snapshot_name, text_name}) std::remove(name);
    return status;
}
