#include "printer.hpp"

#include <algorithm>
#include <charconv>

#include "output.hpp"
#include "parse/printable.hpp"
#include "pattern_arguments.hpp"

namespace kmpdfa::tools {
namespace {

// What a pipe holds by default.
constexpr std::size_t buffer_bytes = 64 << 10;
constexpr std::size_t max_digits = 20;

std::string json_string(std::string_view utf8) {
    std::string text = "\"";
    for (const char byte : utf8) {
        if (static_cast<unsigned char>(byte) < 0x20 || byte == 0x7F) {
            text += "\\u00" + to_hex({&byte, 1});
            continue;
        }
        if (byte == '"' || byte == '\\') text += '\\';
        text += byte;
    }
    return text + '"';
}

/// JSON has no way to hold bytes that are not UTF-8, so those come escaped, and again in hex.
std::string json_members(const std::string& key, std::string_view bytes) {
    if (is_utf8(bytes)) return json_string(key) + ':' + json_string(bytes);
    return json_members(key, printable(bytes)) + ',' + json_members(key + "_hex", to_hex(bytes));
}

}  // namespace

Printer::Printer(const Automaton& automaton, const Format& format, Progress& progress)
    : automaton_(automaton),
      format_(format),
      progress_(progress),
      line_ends_(automaton.pattern_count()),
      buffer_(buffer_bytes) {}

void Printer::begin_file(std::string_view name) {
    if (format_.json) {
        line_start_ = '{' + json_members("file", name) + ',';
    } else if (format_.file_names) {
        line_start_ = printable(name) + ':';
    }
}

void Printer::match(const Match& match) {
    if (!line_start_.empty()) append(line_start_);
    if (format_.json) {
        append("\"begin\":");
        append_number(match.begin);
        append(",\"end\":");
        append_number(match.end);
    } else if (format_.hex_offsets) {
        append("0x");
        append_number(match.begin, 16);
    } else {
        append_number(match.begin);
    }
    append(line_end(match.pattern));
}

void Printer::count(std::uint64_t count) {
    append(line_start_);
    if (format_.json) append("\"count\":");
    append_number(count);
    append(format_.json ? "}\n" : "\n");
}

void Printer::flush() {
    if (used_ != 0) write({buffer_.data(), used_});
    used_ = 0;
}

const std::string& Printer::line_end(std::size_t pattern) {
    std::string& end = line_ends_[pattern];
    if (!end.empty()) return end;
    const std::string given = format_.naming.given(automaton_, pattern);
    if (format_.json) {
        end = ",\"index\":" + std::to_string(pattern) + ',' + json_members("pattern", given) + '}';
    } else {
        end = ':' + printable(given);
    }
    return end += '\n';
}

void Printer::append(std::string_view text) {
    if (text.size() > buffer_bytes - used_) flush();
    if (text.size() > buffer_bytes) return write(text);
    std::ranges::copy(text, buffer_.data() + used_);
    used_ += text.size();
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
