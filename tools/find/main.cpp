// kmpdfa-find: the byte offsets of patterns in files.
#include <sched.h>

#include <algorithm>
#include <optional>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "command_line.hpp"
#include "pattern_arguments.hpp"
#include "search.hpp"

namespace kmpdfa::tools {
namespace {

constexpr int match_status = 0;
constexpr int no_match_status = 1;

// More threads than this wait on memory, and take cores from other work.
constexpr unsigned max_default_threads = 8;

constexpr const char* examples = R"(  kmpdfa-find WINSTON novel.txt
  kmpdfa-find --hex 'B5 62' --hex-offsets capture.bin
  kmpdfa-find -c -i -f words.txt a.txt b.txt
  kmpdfa-find --encoding utf-16le password memory.dmp
  kmpdfa-find --escapes -m 1 -e 'OK\r\n' -e 'ERROR\r\n' < modem.log
  kmpdfa-find --range 1G:2G --json needle disk.img

The exit status is 0 if there is a match, 1 if there is none, and 2 after an error.
)";

unsigned default_threads() {
    unsigned cores = std::thread::hardware_concurrency();
#ifdef __linux__
    if (cpu_set_t allowed; ::sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        cores = static_cast<unsigned>(CPU_COUNT(&allowed));
    }
#endif
    return std::clamp(cores, 1U, max_default_threads);
}

struct Request {
    Query query;
    Format format;
    bool no_overlap = false;
    bool quiet = false;
    unsigned threads = default_threads();
    std::vector<std::string> paths;
};

void declare_options(CommandLine& command, Request& request) {
    command.section("Search");
    command.flag("--no-overlap", request.no_overlap, "Go on from the end of each match, like grep");
    command.number("-m,--max-count", "N", request.query.max_count,
                   "Leave each file after N matches");
    command.range("--range", "START:END", request.query.range,
                  "Only matches that begin at START or later, and before END");
    command.number("-j,--threads", "N", request.threads,
                   "Threads for a large file (default: the cores, up to 8)", 1);
    command.section("Output");
    command.flag("-c,--count", request.query.count_only, "Print each file's number of matches");
    command.flag("-q,--quiet", request.quiet, "Print nothing, and end at the first match");
    command.flag("-H,--with-filename", request.format.file_names,
                 "Print the file's name even if there is only one");
    command.flag("--hex-offsets", request.format.hex_offsets, "Print offsets in hex");
    command.flag("--json", request.format.json, "Print JSON Lines");
}

/// Fills in what the options imply.
void complete(Request& request) {
    if (request.format.json && request.format.hex_offsets) {
        throw ParseError("--json and --hex-offsets cannot be used together; JSON has no hex");
    }
    if (request.paths.empty()) request.paths.emplace_back("-");
    if (request.paths.size() > 1) request.format.file_names = true;
    if (request.no_overlap) request.query.overlap = Overlap::no;
    if (request.quiet) {
        request.query.count_only = true;
        request.query.max_count = std::min<std::uint64_t>(request.query.max_count, 1);
    }
}

/// Advice for a search that found nothing, if the input's encoding may be why.
std::optional<std::string> encoding_note(Input& input, const Request& request) {
    if (request.query.range.begin != 0 || request.query.max_count == 0) return std::nullopt;
    const std::optional<Encoding> mark = utf16_mark(input.opening());
    if (!mark || request.format.naming.seeks(*mark)) return std::nullopt;
    return input.name() + ": note: it opens with a UTF-16 byte-order mark; try --encoding " +
           std::string(to_string(*mark));
}

int search_files(const CommandLine& command, const Automaton& automaton, const Request& request) {
    Progress progress(!request.quiet);
    Printer printer(automaton, request.format, progress);
    const SearchContext context{automaton, request.query, request.threads, printer, progress};
    bool found = false;
    bool failed = false;
    for (const std::string& path : request.paths) {
        std::optional<std::string> message;
        try {
            Input input(path);
            if (!request.query.count_only && input.is_standard_output()) {
                throw InputError(input.name() + ": it is also the output, so it would never end");
            }
            printer.begin_file(input.name());
            const std::uint64_t count = search(input, context);
            if (request.quiet && count != 0) return match_status;
            if (request.query.count_only && !request.quiet) printer.count(count);
            if (count == 0) message = encoding_note(input, request);
            found = found || count != 0;
        } catch (const InputError& error) {
            message = error.what();
            failed = true;
        }
        printer.flush();
        if (message) {
            progress.erase();
            command.report(*message);
        }
    }
    return failed ? error_status : found ? match_status : no_match_status;
}

/// Keeps no second copy of the patterns, which may be large.
Automaton compile_patterns(const PatternArguments& arguments, Request& request) {
    const Patterns patterns = arguments.read(&request.paths);
    request.format.naming = patterns.naming;
    complete(request);
    if (arguments.reads_standard_input() && std::ranges::count(request.paths, "-") != 0) {
        throw ParseError("standard input cannot hold both the patterns and the text; name a file");
    }
    return patterns.compile();
}

}  // namespace
}  // namespace kmpdfa::tools

int main(int argc, char** argv) {
    using namespace kmpdfa::tools;
    CommandLine command(
        {.name = "kmpdfa-find",
         .summary = "Print OFFSET:PATTERN for each match in files or standard input.",
         .operands = "PATTERN [FILE...]",
         .examples = examples});
    PatternArguments arguments(command);
    Request request;
    declare_options(command, request);
    return command.run(argc, argv, [&] {
        const kmpdfa::Automaton automaton = compile_patterns(arguments, request);
        return search_files(command, automaton, request);
    });
}
