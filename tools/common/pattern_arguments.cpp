#include "pattern_arguments.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include <kmpdfa/image.hpp>

#include "file.hpp"
#include "parse/escapes.hpp"
#include "parse/hex.hpp"
#include "parse/list.hpp"
#include "parse/printable.hpp"

namespace kmpdfa::tools {
namespace {

// Room for the most pattern bytes with a line end after each.
constexpr std::size_t max_list_bytes = 2 * max_pattern_bytes;

// Beside its table, an image holds at most a byte and four words for each pattern byte.
constexpr std::size_t max_image_overhead = 18 * max_pattern_bytes;

std::string over_limit(std::string_view what, std::size_t limit) {
    return std::string(what) + " over the limit of " + std::to_string(limit) + " bytes (" +
           std::to_string(limit >> 20) + " MiB)";
}

/// Turns spellings into patterns, and keeps their total within the library's limit.
class Collector {
public:
    Collector(const CommandLine& command, Decoder decode, Patterns& patterns)
        : command_(command), decode_(decode), patterns_(patterns) {}

    void add_argument(const std::string& text) {
        if (text.empty()) throw ParseError("the pattern is empty");
        located("pattern " + in_quotes(text), [&] { add(decode_(text)); });
    }

    void add_list(const File& file) {
        const std::optional<std::string> list = file.read_all(max_list_bytes);
        if (!list) throw ParseError(over_limit("the list is", max_list_bytes));
        const auto each_pattern = [&](auto take) {
            return parse_list(*list, [&](std::string_view line) {
                // Only a hex line of nothing but spaces decodes to nothing: it is a blank line.
                if (std::string bytes = decode_(line); !bytes.empty())
                    take(encoded(std::move(bytes)));
            });
        };
        // Short patterns take many times their bytes to keep, so all are checked before any is.
        const std::size_t total_before = total_;
        const std::string note = each_pattern([this](const std::string& bytes) { tally(bytes); });
        if (total_ == total_before) throw ParseError("the list has no patterns");
        if (!note.empty()) command_.report(file.name() + ": note: " + note);
        each_pattern([this](std::string bytes) { patterns_.bytes.push_back(std::move(bytes)); });
    }

    void add_whole(const File& file) {
        std::optional<std::string> pattern = file.read_all(max_pattern_bytes);
        if (!pattern) throw ParseError(over_limit("the pattern is", max_pattern_bytes));
        add(std::move(*pattern));
    }

private:
    void add(std::string pattern) {
        if (pattern.empty()) throw ParseError("the pattern is empty");
        tally(patterns_.bytes.emplace_back(encoded(std::move(pattern))));
    }

    std::string encoded(std::string pattern) const {
        const std::optional<ByteOrder> order = patterns_.utf16;
        if (!order) return pattern;
        return located("--encoding", [&] { return utf8_to_utf16(pattern, *order); });
    }

    void tally(std::string_view pattern) {
        total_ += pattern.size();
        if (total_ > max_pattern_bytes) {
            throw ParseError(over_limit("the patterns in all are", max_pattern_bytes));
        }
    }

    const CommandLine& command_;
    Decoder decode_;
    Patterns& patterns_;
    std::size_t total_ = 0;
};

std::string literal(std::string_view text) {
    return std::string(text);
}

/// The library's message, with the tools' flag in place of the option that it names.
std::string with_flags(const Error& error) {
    constexpr std::string_view field = "max_table_bytes";
    std::string message = error.what();
    if (const std::size_t at = message.find(field); at != message.npos) {
        message.replace(at, field.size(), "--max-table-bytes");
    }
    return message;
}

/// Reads on only while the bytes so far are an image cut short, so that a file of another kind is
/// refused at once, however long it is.
Automaton read_image(const File& file, std::size_t max_table_bytes) {
    const auto file_size = static_cast<std::size_t>(file.status().st_size);
    std::string image;
    for (std::size_t wanted = 64 << 10;; wanted = std::max(2 * wanted, file_size + 1)) {
        const bool more_follows = file.read_up_to(wanted, image);
        try {
            return load_image(image, {.max_table_bytes = max_table_bytes});
        } catch (const Error& error) {
            if (!more_follows || error.code() != ErrorCode::image_truncated) {
                throw ParseError(with_flags(error));
            }
        }
        const std::size_t size = std::max(image.size(), file_size);
        if (size > max_image_overhead && size - max_image_overhead > max_table_bytes) {
            throw ParseError(over_limit("the image's table is", max_table_bytes) +
                             "; raise --max-table-bytes");
        }
    }
}

Patterns patterns_of(const Automaton& image, Options options) {
    options.ignore_case = image.ignore_case();
    Patterns patterns{.options = options, .image = image};
    for (std::size_t index = 0; index < image.pattern_count(); ++index) {
        patterns.bytes.emplace_back(image.pattern(index));
    }
    return patterns;
}

}  // namespace

Layout Patterns::layout() const noexcept {
    return image && options.layout == Layout::automatic ? image->layout() : options.layout;
}

Automaton Patterns::compile(Layout layout) const {
    if (image && image->layout() == layout) return *image;
    Options chosen = options;
    chosen.layout = layout;
    try {
        return compile_set(bytes, chosen);
    } catch (const Error& error) {
        throw Error(error.code(), with_flags(error));
    }
}

std::string before_encoding(std::string_view pattern, std::optional<ByteOrder> utf16) {
    return utf16 ? utf16_to_utf8(pattern, *utf16) : std::string(pattern);
}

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
    command.option("--table", "FILE", source(Kind::image), "A saved image, instead of patterns");
    command.flag("--hex", hex_, R"(Patterns are hex: b562, B5 62, 0xB5,0x62, \xB5\x62)");
    command.flag("--escapes", escapes_, R"(Patterns hold C escapes: \r \n \t \0 \\ \xHH)");
    command.choice("--encoding", utf16_,
                   {{"utf-16le", ByteOrder::little}, {"utf-16be", ByteOrder::big}},
                   "Encode the UTF-8 patterns so before compiling");
    command.flag("-i,--ignore-case", options_.ignore_case, "Fold ASCII letters");
    command.choice("--layout", options_.layout,
                   {{"automatic", Layout::automatic},
                    {"dense", Layout::dense},
                    {"classes", Layout::classes},
                    {"failure", Layout::failure}},
                   "How the table is stored");
    command.number("--max-table-bytes", "SIZE", options_.max_table_bytes,
                   "Refuse a larger table (default: 128M)");
    command.section("Options");
}

Decoder PatternArguments::decoder() const noexcept {
    if (hex_) return parse_hex;
    return escapes_ ? parse_escapes : literal;
}

std::string PatternArguments::bytes_of(std::string_view text) const {
    const std::string bytes = decoder()(text);
    return utf16_ ? utf8_to_utf16(bytes, *utf16_) : bytes;
}

bool PatternArguments::reads_standard_input() const noexcept {
    return std::ranges::any_of(sources_, [](const Source& source) {
        return source.kind != Kind::argument && source.value == "-";
    });
}

void PatternArguments::refuse_conflicts(const std::vector<Source>& sources) const {
    const auto all_are = [&sources](Kind kind) {
        return std::ranges::all_of(sources, [kind](const Source& s) { return s.kind == kind; });
    };
    if (std::ranges::count(sources, Kind::image, &Source::kind) != 0) {
        if (sources.size() > 1) throw ParseError("--table cannot be used with other patterns");
        if (hex_ || escapes_ || utf16_ || options_.ignore_case) {
            throw ParseError(
                "--table fixes the patterns; give --hex, --escapes, --encoding and -i to "
                "kmpdfa-gen, when making the image");
        }
    }
    if (hex_ && escapes_) throw ParseError("--hex and --escapes cannot be used together");
    if ((hex_ || escapes_) && all_are(Kind::whole_file)) {
        throw ParseError(
            "--pattern-bytes takes a file's bytes as they are; for --hex or --escapes "
            "use -f");
    }
}

Patterns PatternArguments::read(std::vector<std::string>* other_operands) const {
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

    if (sources.front().kind == Kind::image) {
        const File file = File::open(sources.front().value);
        const auto load = [&] { return read_image(file, options_.max_table_bytes); };
        return patterns_of(located(file.name(), load), options_);
    }
    Patterns patterns{.options = options_, .utf16 = utf16_};
    Collector collector(command_, decoder(), patterns);
    for (const Source& source : sources) {
        if (source.kind == Kind::argument) {
            collector.add_argument(source.value);
            continue;
        }
        const File file = File::open(source.value);
        located(file.name(), [&] {
            if (source.kind == Kind::list) collector.add_list(file);
            if (source.kind == Kind::whole_file) collector.add_whole(file);
        });
    }
    return patterns;
}

}  // namespace kmpdfa::tools
