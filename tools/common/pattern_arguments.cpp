#include "pattern_arguments.hpp"

#include <algorithm>
#include <utility>

#include "file.hpp"
#include "parse/printable.hpp"
#include "system/directory.hpp"

namespace kmpdfa::tools {
namespace {

Encoding encoding_named(std::string_view name) {
    const auto fold = [](char letter) { return detail::fold(static_cast<std::uint8_t>(letter)); };
    for (const Encoding encoding : {Encoding::utf8, Encoding::utf16le, Encoding::utf16be}) {
        if (std::ranges::equal(name, to_string(encoding), {}, fold, fold)) return encoding;
    }
    throw ParseError(in_quotes(name) + " is not one of utf-8|utf-16le|utf-16be");
}

}  // namespace

PatternArguments::PatternArguments(CommandLine& command) : command_(command) {
    const auto source = [this](Kind kind) {
        return [this, kind](const std::string& value) { sources_.push_back({kind, value}); };
    };
    command.section("Patterns");
    command.option("-e,--pattern", "PATTERN", source(Kind::argument),
                   "A pattern, in place of the operand; may be repeated");
    command.option("-f,--file", "FILE", source(Kind::list), "Read one pattern a line");
    command.option("--pattern-bytes", "FILE", source(Kind::whole_file),
                   "The whole file is one pattern");
    command.option("--table", "FILE", source(Kind::image),
                   "An image or a snapshot, instead of patterns");
    declare_syntax("--hex", Syntax::hex,
                   "Patterns are hex: B5 62, 0xB5,0x62, ?? 4? [4] (30-39|5F)");
    declare_syntax("--escapes", Syntax::escapes, R"(Patterns hold C escapes: \r \n \t \0 \\ \xHH)");
    declare_syntax("--iupac", Syntax::iupac, "Patterns are DNA in IUPAC codes, as WGATAR");
    command.text("--wildcard", "CHAR", wildcard_, "This character of a pattern matches any byte");
    command.option(
        "--encoding", "LIST", [this](const std::string& names) { add_encodings(names); },
        "Seek each pattern in each of: utf-8,utf-16le,utf-16be");
    command.flag("-i,--ignore-case", options_.ignore_case, "Fold ASCII letters");
    command.flag("--unicode-case", options_.unicode_case, "Fold the letters of all scripts");
    command.choice("--layout", options_.layout,
                   {{"automatic", Layout::automatic},
                    {"dense", Layout::dense},
                    {"classes", Layout::classes},
                    {"failure", Layout::failure},
                    {"pieces", Layout::pieces},
                    {"packed", Layout::packed}},
                   "How the table is stored; pieces only search, packed is for headers");
    command.number("--max-table-bytes", "SIZE", max_table_bytes_,
                   "Refuse a larger table (default: 800M, or less with wildcards)");
    declare_list_form();
    command.section("Options");
}

void PatternArguments::declare_list_form() {
    command_.section("Lists, after -f");
    command_.flag("--trim", form_.trim, "Strip the spaces at both ends of each line");
    command_.flag("--comments", form_.comments, "Skip each line whose first character is #");
    command_.flag("--header", form_.header, "Skip the first line that is not empty or a comment");
    command_.text("--columns", "LIST", columns_,
                  "What each column holds: pattern, name, replacement, or - to skip");
    command_.text("--separator", "TEXT", separator_,
                  "What stands between columns (default: a tab)");
}

ListForm PatternArguments::list_form() const {
    ListForm form = form_;
    if (separator_) {
        form.separator = located("--separator", [&] { return parse_separator(*separator_); });
        // The first column is the pattern, and must not take the rest of the line.
        form.columns = {Column::pattern};
        if (!form.is_spreadsheet()) form.columns.push_back(Column::skipped);
    }
    if (columns_) form.columns = located("--columns", [&] { return parse_columns(*columns_); });
    return form;
}

/// One of the flags given that are about lists, or nothing.
std::string_view PatternArguments::list_flag() const noexcept {
    if (form_.trim) return "--trim";
    if (form_.comments) return "--comments";
    if (form_.header) return "--header";
    if (columns_) return "--columns";
    return separator_ ? "--separator" : "";
}

void PatternArguments::declare_syntax(const std::string& flag, Syntax syntax,
                                      const std::string& help) {
    const auto choose = [this, flag, syntax] {
        if (!syntax_flag_.empty() && syntax_flag_ != flag) {
            throw ParseError(syntax_flag_ + " and " + flag + " cannot be used together");
        }
        syntax_flag_ = flag;
        spelling_.syntax = syntax;
    };
    command_.flag(flag, choose, help);
}

void PatternArguments::add_encodings(std::string_view names) {
    for (std::size_t at = 0, end = 0; at <= names.size(); at = end + 1) {
        end = std::min(names.find(',', at), names.size());
        const Encoding encoding = encoding_named(names.substr(at, end - at));
        if (std::ranges::count(spelling_.encodings, encoding) == 0) {
            spelling_.encodings.push_back(encoding);
        }
    }
}

bool PatternArguments::reads_standard_input() const noexcept {
    return std::ranges::any_of(sources_, [](const Source& source) {
        return source.kind != Kind::argument && source.value == "-";
    });
}

void PatternArguments::refuse_to_overwrite(const std::string& output) const {
    const bool is_named = !output.empty() && output != "-";
    const std::optional<FileInfo> target = is_named ? info_at(output) : standard_output_file();
    for (const auto& [kind, path] : sources_) {
        if (kind == Kind::argument) continue;
        const std::optional<FileInfo> input = path == "-" ? File::open(path).info() : info_at(path);
        if (!input || !input->is_same_regular_file(target)) continue;
        throw ParseError((is_named ? output : "standard output") +
                         " is the file that the patterns are read from; write to another");
    }
}

void PatternArguments::refuse_conflicts(const std::vector<Source>& sources) const {
    const auto count_of = [&sources](Kind kind) {
        return static_cast<std::size_t>(std::ranges::count(sources, kind, &Source::kind));
    };
    if (count_of(Kind::image) != 0) {
        if (sources.size() > 1) throw ParseError("--table cannot be used with other patterns");
        if (!syntax_flag_.empty() || !spelling_.encodings.empty() || wildcard_ ||
            options_.ignore_case || options_.unicode_case) {
            throw ParseError(
                "--table fixes the patterns; give --hex, --escapes, --iupac, --wildcard, "
                "--encoding, -i and --unicode-case to kmpdfa-gen, when making the file");
        }
    }
    const std::string spelling_flag = wildcard_ ? "--wildcard" : syntax_flag_;
    if (!spelling_flag.empty() && count_of(Kind::whole_file) == sources.size()) {
        throw ParseError("--pattern-bytes takes a file's bytes as they are; for " + spelling_flag +
                         " use -f");
    }
    if (!list_flag().empty() && count_of(Kind::list) == 0) {
        throw ParseError(std::string(list_flag()) +
                         " is about the lines of a list, and there is no -f");
    }
}

Patterns PatternArguments::collect(const std::vector<Source>& sources, Purpose purpose) const {
    const ListForm form = list_form();
    Spelling spelling = spelling_;
    if (wildcard_) located("--wildcard", [&] { spelling.set_wildcard(*wildcard_); });
    PatternCollector collector(spelling, options_, purpose);
    for (const Source& source : sources) {
        if (source.kind == Kind::argument) {
            const std::string plainly = "pattern " + in_quotes(source.value);
            collector.add_argument(source.value, command_.place_of(source.value, plainly));
            continue;
        }
        const File file = File::open(source.value);
        located(file.name(), [&] {
            if (source.kind == Kind::list) collector.add_list(file, form);
            if (source.kind == Kind::whole_file) collector.add_whole(file);
        });
    }
    for (const std::string& note : collector.notes_on_files()) command_.print_message(note);
    return std::move(collector).finish();
}

Patterns PatternArguments::load(const Source& image) const {
    const File file = File::open(image.value);
    return located(file.name(), [&] {
        return Patterns::of_table(image.value, file, options_, max_table_bytes_);
    });
}

Patterns PatternArguments::read(std::vector<std::string>* other_operands, Purpose purpose) const {
    std::vector<Source> sources = sources_;
    std::vector<std::string> operands = command_.operands();
    if (sources.empty()) {
        if (operands.empty()) throw ParseError("no pattern was given; see --help");
        sources.push_back({Kind::argument, operands.front()});
        operands.erase(operands.begin());
    }
    if (other_operands != nullptr) {
        *other_operands = std::move(operands);
    } else if (!operands.empty()) {
        throw ParseError("unexpected argument " + in_quotes(operands.front()) +
                         "; quote a pattern that has spaces, and give each of several after -e");
    }
    refuse_conflicts(sources);
    Patterns patterns =
        sources[0].kind == Kind::image ? load(sources[0]) : collect(sources, purpose);
    patterns.max_table_bytes = max_table_bytes_;
    return patterns;
}

}  // namespace kmpdfa::tools
