// The options of kmpdfa-find, and which of them go together.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "command_line.hpp"
#include "palette.hpp"
#include "placement.hpp"
#include "printer.hpp"
#include "query.hpp"

namespace kmpdfa::tools {

/// What is printed for each file.
enum class Answer { matches, count, name_if_matched, name_unless_matched, nothing, replaced };

struct Request {
    Answer answer = Answer::matches;
    Query query;
    Format format;
    std::string replacement;  ///< As it was typed.
    bool replaces_each = false;
    Placement placement;
    std::uint32_t align = 0;  ///< 0 leaves it to each file's byte-order mark.
    std::string lines_flag;   ///< The flag that asked for lines, for messages.
    bool recursive = false;
    bool hides_read_errors = false;
    unsigned threads = 1;
    std::vector<std::string> paths;  ///< Empty for the working directory.
};

class RequestArguments {
public:
    explicit RequestArguments(CommandLine& command);
    RequestArguments(const RequestArguments&) = delete;

    /// What the options imply for these operands. Throws ParseError for a pair that conflicts.
    [[nodiscard]] Request read(std::vector<std::string> paths) const;

    [[nodiscard]] bool replaces() const noexcept { return replacement_ || request_.replaces_each; }

private:
    void declare_search(CommandLine& command);
    void declare_lines(CommandLine& command);
    void declare_output(CommandLine& command);
    void declare_grep_options(CommandLine& command);
    void refuse_conflicts() const;
    [[nodiscard]] Answer answer() const noexcept;

    Request request_;
    std::vector<std::string> rules_;  ///< The flags that chose an Overlap.
    std::optional<std::string> replacement_;
    std::optional<Answer> listing_;
    std::optional<bool> file_names_;
    std::uint64_t context_ = unbounded;
    When color_ = When::never;
    bool count_ = false;
    bool quiet_ = false;
};

}  // namespace kmpdfa::tools
