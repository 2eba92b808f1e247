// The lines of kmpdfa-find's output.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/automaton.hpp>

#include "patterns.hpp"
#include "progress.hpp"

namespace kmpdfa::tools {

struct Format {
    bool json = false;
    bool hex_offsets = false;
    bool file_names = false;
    Naming naming;
};

/// Gathers lines, and writes them when it has many or at flush(). A failed write throws.
class Printer {
public:
    Printer(const Automaton& automaton, const Format& format, Progress& progress);

    /// Names the file that the following lines are about.
    void begin_file(std::string_view name);

    void match(const Match& match);
    void count(std::uint64_t count);
    void flush();

private:
    const std::string& line_end(std::size_t pattern);
    void append(std::string_view text);
    void append_number(std::uint64_t number, int base = 10);
    void write(std::string_view text);

    const Automaton& automaton_;
    Format format_;
    Progress& progress_;
    std::string line_start_;
    std::vector<std::string> line_ends_;  ///< For each pattern, from its first match on.
    std::vector<char> buffer_;
    std::size_t used_ = 0;
};

}  // namespace kmpdfa::tools
