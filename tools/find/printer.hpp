// The lines of kmpdfa-find's output.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/automaton.hpp>

#include "line.hpp"
#include "palette.hpp"
#include "pattern_arguments.hpp"
#include "progress.hpp"

namespace kmpdfa::tools {

/// What is shown of a selected line.
struct LineFormat {
    bool numbers = false;
    bool offsets = false;
    bool only_matches = false;
    Overlap rule = Overlap::longest;  ///< Chooses the matches that are coloured, or shown alone.
};

struct Format {
    bool json = false;
    bool hex_offsets = false;
    bool file_names = false;
    bool null_after_names = false;
    bool shows_text = false;  ///< Whether a match comes with the input's bytes.
    bool escapes = true;      ///< Whether control bytes in lines and file names are escaped.
    std::optional<std::uint64_t> context;
    LineFormat lines;
    Palette palette;
};

/// The input's own bytes at a match.
struct Excerpt {
    std::string before;
    std::string matched;
    std::string after;
};

/// Gathers lines, and writes them when it has many or at flush(). A failed write throws.
class Printer {
public:
    /// All four must outlive the printer.
    Printer(const Automaton& automaton, const Naming& naming, const Format& format,
            Progress& progress);

    /// Names the file that the following lines are about.
    void begin_file(std::string_view name);

    /// `excerpt` counts only with Format::shows_text.
    void match(const Match& match, const Excerpt& excerpt = {});
    void line(const Line& line);
    void count(std::uint64_t count);

    /// A line of only a file's name.
    void name(std::string_view name);

    void append(std::string_view text);
    void flush();

private:
    [[nodiscard]] std::string shown_name(std::string_view name, std::string_view separator) const;
    [[nodiscard]] std::string shown_text(const Match& match, const Excerpt& excerpt) const;
    template <class OnMatch>
    void for_each_match_in(std::string_view line, OnMatch on_match) const;
    void begin_line(const Line& line);
    void json_line(const Line& line);
    void append_field(const Ink& ink, std::uint64_t number, bool in_hex);
    void append_input(std::string_view bytes);
    void append_matched(std::string_view bytes);
    const std::string& label(std::size_t pattern);
    void append_number(std::uint64_t number, int base = 10);
    void write(std::string_view text);

    const Automaton& automaton_;
    const Naming& naming_;
    const Format& format_;
    Progress& progress_;
    std::string line_start_;     ///< What a line of output begins with.
    std::string before_offset_;  ///< The same, with all else that precedes an offset.
    std::string colon_;
    std::string after_offset_;
    std::vector<std::string> labels_;  ///< For each pattern, from its first match on.
    std::vector<char> buffer_;
    std::size_t used_ = 0;
};

}  // namespace kmpdfa::tools
