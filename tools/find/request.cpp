#include "request.hpp"

#include <algorithm>
#include <initializer_list>
#include <utility>

#include "system/directory.hpp"
#include "system/process.hpp"
#include "system/terminal.hpp"

namespace kmpdfa::tools {
namespace {

// More threads than this wait on memory, and take cores from other work.
constexpr unsigned max_default_threads = 8;

// The most bytes that --context shows on each side. They are escaped and copied on their way out,
// and more would break the limit on memory that the manual states.
constexpr std::uint64_t max_context = 256 << 10;

struct OptionUse {
    std::string name;
    bool is_given;
};

/// Throws if `option` is given together with any of `others`.
void refuse_together(const OptionUse& option, std::initializer_list<OptionUse> others,
                     const std::string& reason) {
    const auto* const other = std::ranges::find(others, true, &OptionUse::is_given);
    if (!option.is_given || other == others.end()) return;
    throw ParseError(option.name + " and " + other->name + " cannot be used together; " + reason);
}

}  // namespace

RequestArguments::RequestArguments(CommandLine& command) {
    request_.threads = std::min(usable_cores(), max_default_threads);
    declare_search(command);
    declare_lines(command);
    declare_output(command);
    declare_grep_options(command);
    command.let_last_count("--color,--threads,--layout,--max-table-bytes");
}

void RequestArguments::declare_search(CommandLine& command) {
    const auto rule = [&](const char* name, Overlap overlap, const char* help) {
        const auto choose = [this, name, overlap] {
            if (request_.query.overlap != overlap) rules_.emplace_back(name);
            request_.query.overlap = overlap;
        };
        command.flag(name, choose, help);
    };
    command.section("Matches that overlap (by default, all are printed)");
    rule("--longest", Overlap::longest, "Take the leftmost, and there the longest, like grep -oF");
    rule("--first", Overlap::first, "Take the leftmost, and there the pattern given first");
    rule("--merge", Overlap::merge, "Join them into one range");
    rule("--no-overlap", Overlap::no, "Take the one that ends first");

    request_.placement.declare(command);

    command.section("Search");
    command.number("--align", "N", request_.align,
                   "Only matches at a multiple of N (default: 1; 2 for marked UTF-16)", 1);
    command.range("--range", "START:END", request_.query.range,
                  "Only matches that begin at START or later, and before END");
    command.number("-m,--max-count", "N", request_.query.max_count,
                   "Leave each file after N matches");
    command.flag("--last", request_.query.last, "Only each file's last match, sought from the end");
    command.flag("-r,--recursive", request_.recursive,
                 "Enter directories, in sorted order, following no link");
    command.number("-j,--threads", "N", request_.threads,
                   "Threads to search with (default: the cores, up to 8)", 1);
}

void RequestArguments::declare_lines(CommandLine& command) {
    const auto flag = [&](const char* names, const char* name, bool& target, const char* help) {
        const auto choose = [this, name, &target] {
            target = request_.query.lines = true;
            request_.lines_flag = name;
        };
        command.flag(names, choose, help);
    };
    LineFormat& format = request_.format.lines;
    command.section("Lines, as grep -aF prints them (-c and -m then count lines)");
    flag("--lines", "--lines", request_.query.lines, "Print each line that holds a match");
    flag("-n,--line-number", "-n", format.numbers, "The same, after its number");
    flag("-v,--invert-match", "-v", request_.query.inverts, "Print each line that holds none");
    command.flag("-b,--byte-offset", format.offsets, "With those, print the offset too");
    command.flag("-o,--only-matching", format.only_matches, "With those, print only the matches");
}

void RequestArguments::declare_output(CommandLine& command) {
    const auto set = [](auto& target, auto value) { return [&target, value] { target = value; }; };
    command.section("Output");
    command.flag("-c,--count", count_, "Print each file's number of matches");
    command.flag("-l,--files-with-matches", set(listing_, Answer::name_if_matched),
                 "Print the name of each file with a match");
    command.flag("-L,--files-without-match", set(listing_, Answer::name_unless_matched),
                 "Print the name of each file with none");
    command.flag("-q,--silent,--quiet", quiet_, "Print nothing, and end at the first match");
    command.flag("-s,--no-messages", request_.hides_read_errors,
                 "Say nothing of files that cannot be read");
    command.text("--replace", "TEXT", replacement_,
                 "Copy the input with TEXT for each match (by default --longest)");
    command.flag("--replace-each", request_.replaces_each,
                 "The same, with each pattern's own replacement column");
    command.keep_secrets_with("--replace,--replace-each");
    command.number("--context", "N", context_,
                   "Print the matched bytes, with N bytes on each side");
    command.flag("-H,--with-filename", set(file_names_, true),
                 "Print the file's name even if there is only one");
    command.flag("--no-filename", set(file_names_, false), "Print no name even for several files");
    command.flag("-Z,--null", request_.format.null_after_names, "End each name with a NUL");
    command.choice("--color", color_,
                   {{"never", When::never}, {"always", When::always}, {"auto", When::automatic}},
                   "Use grep's colours; alone, it means auto");
    command.imply("--color", "auto");
    command.flag("--hex-offsets", request_.format.hex_offsets, "Print offsets in hex");
    command.flag("--json", request_.format.json, "Print JSON Lines");
}

void RequestArguments::declare_grep_options(CommandLine& command) {
    const auto nothing = [] {};
    command.section("As in grep");
    command.flag("-F,--fixed-strings", nothing, "Patterns are literal, as always");
    command.flag("-a,--text", nothing, "Binary files are searched, as always");
    command.alias("--colour", "--color");
    command.alias("--regexp", "--pattern");

    command.refuse("-z,--null-data",
                   "would end lines at NUL, and here only LF ends one; use grep -F");
    command.refuse("-A,--after-context,-B,--before-context,-C",
                   "asks for the lines around a match, which are not kept; "
                   "--context N shows the bytes around one");
    command.refuse("-E,--extended-regexp,-G,--basic-regexp,-P,--perl-regexp",
                   "asks for a regular expression, and patterns are literal");
    command.refuse("-R,--dereference-recursive", "would follow links; -r enters directories");
    command.refuse("-h", "is not grep's here: use --no-filename to leave out names, or --help");
}

void RequestArguments::refuse_conflicts() const {
    if (rules_.size() > 1) {
        refuse_together({rules_[0], true}, {{rules_[1], true}},
                        "each says what to do with overlaps");
    }
    if (context_ != unbounded && context_ > max_context) {
        throw ParseError("--context: must be at most " + std::to_string(max_context));
    }
    const Query& query = request_.query;
    const OptionUse json{"--json", request_.format.json};
    const OptionUse hex_offsets{"--hex-offsets", request_.format.hex_offsets};
    const OptionUse null{"-Z", request_.format.null_after_names};
    const OptionUse last{"--last", query.last};
    const OptionUse max_count{"-m", query.max_count != unbounded};
    const OptionUse range{"--range", query.range != Range{}};
    const OptionUse context{"--context", context_ != unbounded};
    const OptionUse lines{request_.lines_flag, query.lines};

    refuse_together(json, {hex_offsets}, "JSON has no hex");
    refuse_together(json, {null}, "JSON quotes its names");
    refuse_together(last, {max_count}, "there is one last match");
    refuse_together(lines, {last, range, context, {"--align", request_.align != 0}},
                    "that option is about matches and their offsets, not lines");
    refuse_together({"--replace", replacement_.has_value()},
                    {{"--replace-each", request_.replaces_each}},
                    "each says what to put in place of a match");
    const std::string replace = request_.replaces_each ? "--replace-each" : "--replace";
    refuse_together({replace, replaces()},
                    {{"-c", count_},
                     {"-l", listing_ == Answer::name_if_matched},
                     {"-L", listing_ == Answer::name_unless_matched},
                     {"-q", quiet_},
                     context,
                     lines,
                     {"-H", file_names_ == true},
                     {"-r", request_.recursive},
                     json,
                     hex_offsets,
                     null,
                     last},
                    replace + " copies its input to standard output as it comes, and no more");
    refuse_together({replace + " with --merge", replaces() && query.overlap == Overlap::merge},
                    {max_count, range}, "a merged range is not kept, so each must be replaced");
}

Answer RequestArguments::answer() const noexcept {
    if (replaces()) return Answer::replaced;
    if (quiet_) return Answer::nothing;
    return listing_.value_or(count_ ? Answer::count : Answer::matches);
}

Request RequestArguments::read(std::vector<std::string> paths) const {
    refuse_conflicts();
    Request request = request_;
    request.answer = answer();
    if (paths.empty() && !request.recursive) paths.emplace_back("-");

    Query& query = request.query;
    query.count_only = count_ || quiet_ || listing_;
    if (quiet_ || listing_) {
        // Any occurrence shows that there is a match, so Overlap::yes avoids waiting for a longer
        // one. But the rule still matters with --range, which tests where the match begins, and
        // with -m, which leaves standard input where the match ends.
        if (query.range == Range{} && query.max_count == unbounded) query.overlap = Overlap::yes;
        query.max_count = std::min<std::uint64_t>(query.max_count, 1);
        query.last = false;
    }
    if (replaces() && rules_.empty()) query.overlap = Overlap::longest;
    request.replacement = replacement_.value_or("");

    Format& format = request.format;
    format.file_names = file_names_.value_or(
        paths.size() != 1 || (request.recursive && kind_of(paths[0]) == FileKind::directory));
    if (context_ != unbounded) format.context = context_;
    if (query.lines) {
        if (!rules_.empty()) format.lines.rule = request_.query.overlap;
        format.escapes = is_terminal(Standard::output);
        query.overlap = Overlap::no;
        query.numbers_lines = format.lines.numbers && !query.count_only;
    }
    format.palette = Palette::choose(color_);
    request.paths = std::move(paths);
    return request;
}

}  // namespace kmpdfa::tools
