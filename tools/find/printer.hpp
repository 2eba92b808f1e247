// The lines of kmpdfa-find's output.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/automaton.hpp>

#include "palette.hpp"
#include "pattern_arguments.hpp"
#include "progress.hpp"

namespace kmpdfa::tools {

struct Format {
    bool json = false;
    bool hex_offsets = false;
    bool file_names = false;
    bool null_after_names = false;
    bool shows_text = false;  ///< Whether a match comes with the input's bytes.
    std::optional<std::uint64_t> context;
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
    void count(std::uint64_t count);

    /// A line of only a file's name.
    void name(std::string_view name);

    void append(std::string_view text);
    void flush();

private:
    [[nodiscard]] std::string shown_name(std::string_view name, std::string_view separator) const;
    [[nodiscard]] std::string shown_text(const Match& match, const Excerpt& excerpt) const;
    const std::string& label(std::size_t pattern);
    void append_number(std::uint64_t number, int base = 10);
    void write(std::string_view text);

    const Automaton& automaton_;
    const Naming& naming_;
    const Format& format_;
    Progress& progress_;
    std::string line_start_;     ///< What comes before a count...
    std::string before_offset_;  ///< ...and before an offset.
    std::string after_offset_;
    std::vector<std::string> labels_;  ///< For each pattern, from its first match on.
    std::vector<char> buffer_;
    std::size_t used_ = 0;
};

}  // namespace kmpdfa::tools
