#include "printer.hpp"

#include <algorithm>
#include <charconv>

#include "output.hpp"
#include "parse/printable.hpp"
#include "parse/unicode.hpp"

namespace kmpdfa::tools {
namespace {

// The output is written in blocks of this size, which is what a pipe holds by default.
constexpr std::size_t buffer_bytes = 64 << 10;
constexpr std::size_t max_digits = 20;

/// The last control character that a JSON string escapes. The input is less to be trusted than
/// names are, so in its bytes the controls above ASCII are escaped too.
enum class Escape : char32_t { ascii_controls = 0x7F, all_controls = 0x9F };

std::string json_string(std::string_view utf8, Escape escape) {
    std::string text = "\"";
    while (!utf8.empty()) {
        const auto [code, length] = decode_utf8(utf8);
        if (code < 0x20 || (code >= 0x7F && code <= static_cast<char32_t>(escape))) {
            text += "\\u00" + to_hex(utf8.substr(length - 1, 1));
        } else {
            if (code == '"' || code == '\\') text += '\\';
            text += utf8.substr(0, length);
        }
        utf8.remove_prefix(length);
    }
    return text + '"';
}

/// JSON has no way to hold bytes that are not UTF-8, so those come escaped, and again in hex.
std::string json_members(const std::string& key, std::string_view bytes,
                         Escape escape = Escape::ascii_controls) {
    if (is_utf8(bytes)) return '"' + key + "\":" + json_string(bytes, escape);
    return json_members(key, printable(bytes)) + ',' + json_members(key + "_hex", to_hex(bytes));
}

std::string_view without_lf(std::string_view line) noexcept {
    return line.substr(0, line.size() - (line.ends_with('\n') ? 1 : 0));
}

}  // namespace

Printer::Printer(const Automaton& automaton, const Naming& naming, const Format& format,
                 Progress& progress)
    : automaton_(automaton),
      naming_(naming),
      format_(format),
      progress_(progress),
      colon_(format.palette.separator(":")),
      after_offset_(format.palette.offset.after + colon_),
      buffer_(buffer_bytes) {}

void Printer::begin_file(std::string_view name) {
    if (format_.json) {
        line_start_ = '{' + json_members("file", name) + ',';
        before_offset_ = line_start_ + "\"begin\":";
        return;
    }
    if (format_.file_names) line_start_ = shown_name(name, colon_);
    before_offset_ = line_start_ + format_.palette.offset.before;
    if (format_.hex_offsets) before_offset_ += "0x";
}

void Printer::match(const Match& match, const Excerpt& excerpt) {
    if (!before_offset_.empty()) append(before_offset_);
    append_number(match.begin, format_.hex_offsets ? 16 : 10);
    if (format_.json) {
        append(",\"end\":");
        append_number(match.end);
    }
    // The matched text stands in for a class pattern, but not for a name.
    const bool shows_text = format_.shows_text && (format_.json || format_.context ||
                                                   automaton_.name(match.pattern).empty());
    if (format_.json || !shows_text) append(label(match.pattern));
    if (shows_text) append(shown_text(match, excerpt));
}

/// Gives `on_match` the offset and the bytes of each match in `line`.
template <class OnMatch>
void Printer::for_each_match_in(std::string_view line, OnMatch on_match) const {
    // A wildcard must not take the LF, but --line-end accepts a CR only if it sees the LF too.
    const std::string_view text = without_lf(line);
    const bool tests_line_end = detail::criteria_of(automaton_).has(detail::Criteria::line_end);
    const std::string_view searched = tests_line_end && text.ends_with('\r') ? line : text;
    for (const Match& match : automaton_.find_all(searched, format_.lines.rule)) {
        const auto begin = static_cast<std::size_t>(match.begin);
        const auto end = static_cast<std::size_t>(match.end);
        if (end <= text.size()) on_match(begin, text.substr(begin, end - begin));
    }
}

void Printer::line(const Line& line) {
    if (format_.lines.only_matches) {
        return for_each_match_in(line.text, [&](std::size_t begin, std::string_view matched) {
            const Line part{matched, line.offset + begin, line.number};
            if (format_.json) return json_line(part);
            begin_line(part);
            append_matched(matched);
            append("\n");
        });
    }
    if (format_.json) return json_line(line);
    begin_line(line);
    const std::string_view text = without_lf(line.text);
    std::size_t done = 0;
    if (!format_.palette.match.before.empty()) {
        for_each_match_in(line.text, [&](std::size_t begin, std::string_view matched) {
            append_input(text.substr(done, begin - done));
            append_matched(matched);
            done = begin + matched.size();
        });
    }
    // The CR of a CR LF does no harm on a terminal.
    const std::string_view rest = text.substr(done);
    const bool has_cr = rest.ends_with('\r');
    append_input(rest.substr(0, rest.size() - (has_cr ? 1 : 0)));
    append(has_cr ? "\r\n" : "\n");
}

void Printer::count(std::uint64_t count) {
    append(line_start_);
    if (format_.json) append("\"count\":");
    append_number(count);
    append(format_.json ? "}\n" : "\n");
}

void Printer::name(std::string_view name) {
    append(format_.json ? '{' + json_members("file", name) + "}\n" : shown_name(name, "\n"));
}

void Printer::append(std::string_view text) {
    if (text.size() > buffer_bytes - used_) flush();
    if (text.size() > buffer_bytes) return write(text);
    std::ranges::copy(text, buffer_.data() + used_);
    used_ += text.size();
}

void Printer::flush() {
    if (used_ != 0) write({buffer_.data(), used_});
    used_ = 0;
}

/// A name that a NUL ends is for a program, so it is not escaped.
std::string Printer::shown_name(std::string_view name, std::string_view separator) const {
    if (format_.null_after_names) return format_.palette.file(name) + '\0';
    return format_.palette.file(format_.escapes ? printable(name) : name) + std::string(separator);
}

/// The rest of a line, where it comes from the input.
std::string Printer::shown_text(const Match& match, const Excerpt& excerpt) const {
    if (format_.json) {
        const auto member = [](const char* key, const std::string& bytes) {
            return ',' + json_members(key, bytes, Escape::all_controls);
        };
        if (!format_.context) return member("match", excerpt.matched) + "}\n";
        return member("before", excerpt.before) + member("match", excerpt.matched) +
               member("after", excerpt.after) + "}\n";
    }
    const Encoding encoding = naming_.encoding_of(match.pattern);
    const bool decodes = !format_.context && encoding != Encoding::utf8;
    const std::string matched =
        decodes ? utf16_to_utf8(excerpt.matched, encoding) : excerpt.matched;
    return after_offset_ + printable(excerpt.before) + format_.palette.match(printable(matched)) +
           printable(excerpt.after) + '\n';
}

void Printer::begin_line(const Line& line) {
    append(line_start_);
    if (format_.lines.numbers) append_field(format_.palette.line_number, line.number, false);
    if (format_.lines.offsets)
        append_field(format_.palette.offset, line.offset, format_.hex_offsets);
}

void Printer::json_line(const Line& line) {
    const std::string_view text = without_lf(line.text);
    append(before_offset_);
    append_number(line.offset);
    append(",\"end\":");
    append_number(line.offset + text.size());
    if (format_.lines.numbers) {
        append(",\"line\":");
        append_number(line.number);
    }
    append(',' + json_members("text", text, Escape::all_controls) + "}\n");
}

void Printer::append_field(const Ink& ink, std::uint64_t number, bool in_hex) {
    append(ink.before);
    if (in_hex) append("0x");
    append_number(number, in_hex ? 16 : 10);
    append(ink.after);
    append(colon_);
}

/// Appends a part of a line. Its tabs are never escaped.
void Printer::append_input(std::string_view bytes) {
    if (!format_.escapes) return append(bytes);
    for (std::size_t tab = 0; (tab = bytes.find('\t')) != bytes.npos;
         bytes.remove_prefix(tab + 1)) {
        append(printable(bytes.substr(0, tab)) + '\t');
    }
    append(printable(bytes));
}

void Printer::append_matched(std::string_view bytes) {
    append(format_.palette.match.before);
    append_input(bytes);
    append(format_.palette.match.after);
}

/// What a line says of its pattern, up to the line's end unless the input's bytes follow.
const std::string& Printer::label(std::size_t pattern) {
    if (labels_.empty()) labels_.resize(automaton_.pattern_count());
    std::string& text = labels_[pattern];
    if (!text.empty()) return text;
    const std::string given = naming_.given(automaton_, pattern);
    const std::string_view name = automaton_.name(pattern);
    if (!format_.json) {
        const std::string shown = printable(name.empty() ? given : name);
        return text = after_offset_ + format_.palette.match(shown) + '\n';
    }

    text = ",\"index\":" + std::to_string(naming_.given_index(pattern)) + ',' +
           json_members("pattern", given);
    if (!name.empty()) text += ',' + json_members("name", name);
    if (naming_.encodings.size() > 1) {
        text += ',' + json_members("encoding", to_string(naming_.encoding_of(pattern)));
    }
    if (!format_.shows_text) text += "}\n";
    return text;
}

void Printer::append_number(std::uint64_t number, int base) {
    if (max_digits > buffer_bytes - used_) flush();
    char* const at = buffer_.data() + used_;
    used_ += static_cast<std::size_t>(std::to_chars(at, at + max_digits, number, base).ptr - at);
}

void Printer::write(std::string_view text) {
    progress_.erase();
    write_standard_output(text);
}

}  // namespace kmpdfa::tools
