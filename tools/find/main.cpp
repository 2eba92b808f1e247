// kmpdfa-find: the byte offsets of patterns in files, or the lines that hold them.
//
// A run has these stages:
//
// - The options become a Request (request.hpp), and with the compiled patterns a Job (job.hpp).
// - FileTree lists the files, and Input reads each of them.
// - search() finds the matches or lines of one input, and gives them to a Listener (search.hpp).
//   replace() copies an input with its matches replaced.
// - LiveOutput is the Listener that prints. Printer formats the output and buffers it.
//
// The contract: the output, the messages and the exit status are the same for any number of
// threads. Memory does not grow with the input, except that --lines holds a whole line.
//
// Both follow from one invariant: only the main thread prints, and it takes the input in order.
// Worker threads search ahead of it, in small files (parallel_files.hpp) or in the blocks of a
// large one (parallel_blocks.hpp, line_search.cpp). A worker's result is only a shortcut. The
// worker may give up at any point, for instance if it finds too many matches to hold, or if a read
// fails. The main thread then searches that part itself, and so meets any error in its proper
// order.
//
// Unless its comment names a benchmark, a tuning constant in this folder is an estimate, made for
// the reason that the comment gives. test/bench/run, find-tree and find-lines measure the result.
#include <memory>
#include <string>

#include "command_line.hpp"
#include "job.hpp"
#include "live_output.hpp"
#include "notes.hpp"
#include "parallel_files.hpp"
#include "replace.hpp"

namespace kmpdfa::tools {
namespace {

constexpr int match_status = 0;
constexpr int no_match_status = 1;

constexpr const char* summary =
    R"(Print OFFSET:PATTERN for each match in files or standard input, or with --lines its line.
Patterns are literal, not regular expressions: give each of several after -e.)";

constexpr const char* examples = R"(  kmpdfa-find WINSTON novel.txt
  kmpdfa-find -rl TODO src
  kmpdfa-find -n -f addresses.txt access.log
  kmpdfa-find --hex '4D 5A ?? ?? 50 45' --hex-offsets --context 8 capture.bin
  kmpdfa-find -c -iw --longest -f words.txt a.txt b.txt
  kmpdfa-find --encoding utf-8,utf-16le password memory.dmp
  kmpdfa-find --escapes -m 1 -e 'OK\r\n' -e 'ERROR\r\n' < modem.log
  kmpdfa-find --range 1G:2G --json needle disk.img
  make 2>&1 | kmpdfa-find -f secrets.txt --merge --replace '***'
  kmpdfa-find -f typos.tsv --columns pattern,replacement --word-edges --replace-each a.txt

The exit status is 0 if there is a match, 1 if there is none, and 2 after an error.
With --replace or --replace-each it is 0 for no match too.
)";

/// Takes the files in order, and does all the printing.
class Run {
public:
    Run(const CommandLine& command, const Job& job)
        : command_(command),
          job_(job),
          request_(job.request),
          progress_(request_.answer != Answer::nothing),
          printer_(job.automaton, job.naming, request_.format, progress_),
          notes_(job) {}

    int status() {
        for (const std::string& note : job_.notes) print_message(note);
        ParallelFiles files(job_);
        while (const ParallelFiles::Batch* const batch = files.next(*buffer_)) {
            for (const BatchFile& file : *batch) {
                process(file);
                if (found_ && request_.answer == Answer::nothing) return match_status;
            }
            printer_.flush();
        }
        for (const std::string& note : notes_.messages()) print_message(note);
        if (failed_) return error_status;
        // Having nothing to replace is a success. It gets no note, which might quote a secret.
        if (found_ || request_.answer == Answer::replaced) return match_status;
        if (request_.query.explains_misses()) {
            for (const std::string& note : job_.notes_if_unmatched) print_message(note);
        }
        return no_match_status;
    }

private:
    void process(const BatchFile& file) {
        const Source& source = file.source;
        if (file.result) return print_result(source.path, *file.result);
        try {
            if (!source.failure.empty()) throw ReadError(source.failure);
            if (source.kind == FileKind::directory) {
                const bool may_enter = request_.answer != Answer::replaced;
                throw ReadError(source.path + ": Is a directory" +
                                (may_enter ? "; -r searches the files in it" : ""));
            }
            // Opening a FIFO waits for its writer.
            if (source.kind != FileKind::regular) printer_.flush();
            Input input(source.path);
            const std::uint64_t count = request_.answer == Answer::replaced
                                            ? replace(input, job_, *buffer_, printer_)
                                            : search_here(input);
            finish_file(input.name(), count, FileNotes::opening_of(input, job_, count));
        } catch (const ReadError& error) {
            if (!request_.hides_read_errors) print_message(error.what());
            failed_ = true;
        } catch (const InputError& error) {
            print_message(error.what());
            failed_ = true;
        }
    }

    void print_result(const std::string& name, const FileResult& result) {
        if (result.bytes() != 0) printer_.begin_file(name);
        for (const Match& match : result.matches) printer_.match(match);
        result.lines.for_each([this](const Line& line) { printer_.line(line); });
        finish_file(name, result.count, result.opening);
    }

    std::uint64_t search_here(Input& input) {
        LiveOutput output(job_, input, printer_, progress_);
        const auto [automaton, query] = job_.query_for(input);
        printer_.begin_file(input.name());
        const std::uint64_t count =
            search(input, query, {automaton, request_.threads, *buffer_}, output);
        output.finish();
        return count;
    }

    void finish_file(const std::string& name, std::uint64_t count, const std::string& opening) {
        const Answer listed = count != 0 ? Answer::name_if_matched : Answer::name_unless_matched;
        if (request_.answer == listed) printer_.name(name);
        if (request_.answer == Answer::count) {
            printer_.begin_file(name);
            printer_.count(count);
        }
        notes_.add(name, opening, count);
        found_ = found_ || count != 0;
    }

    void print_message(const std::string& message) {
        printer_.flush();
        progress_.erase();
        command_.print_message(message);
    }

    const CommandLine& command_;
    const Job& job_;
    const Request& request_;
    Progress progress_;
    Printer printer_;
    FileNotes notes_;
    std::unique_ptr<ReadBuffer> buffer_ = std::make_unique_for_overwrite<ReadBuffer>();
    bool found_ = false;
    bool failed_ = false;
};

}  // namespace
}  // namespace kmpdfa::tools

int main(int argc, char** argv) {
    using namespace kmpdfa::tools;
    CommandLine command({.name = "kmpdfa-find",
                         .summary = summary,
                         .operands = "PATTERN [FILE...]",
                         .examples = examples});
    PatternArguments pattern_arguments(command);
    RequestArguments request_arguments(command);
    return command.run(argc, argv, [&] {
        const Job job = Job::read(pattern_arguments, request_arguments);
        return Run(command, job).status();
    });
}
