// The one way in which all the tools name patterns.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "command_line.hpp"
#include "parse/unicode.hpp"
#include "pattern_collector.hpp"
#include "patterns.hpp"

namespace kmpdfa::tools {

/// Declares PATTERN, and the options that say where patterns come from, how they are spelled and
/// how they are compiled.
class PatternArguments {
public:
    explicit PatternArguments(CommandLine& command);
    PatternArguments(const PatternArguments&) = delete;

    /// Reads the files named, so call it once, inside CommandLine::run. The operands after PATTERN
    /// go to `other_operands`; without it they are an error. To replace, there may be no patterns.
    [[nodiscard]] Patterns read(std::vector<std::string>* other_operands = nullptr,
                                Purpose purpose = Purpose::search) const;

    /// The bytes of a text that is spelled as the patterns are, in their first encoding. Throws
    /// ParseError.
    [[nodiscard]] std::string bytes_of(std::string_view text) const {
        return spelling_.bytes_of(text);
    }

    [[nodiscard]] Syntax syntax() const noexcept { return spelling_.syntax; }

    [[nodiscard]] bool reads_standard_input() const noexcept;

    /// Throws ParseError if `output`, a path for write_output(), leads to a file of patterns.
    void refuse_to_overwrite(const std::string& output) const;

private:
    enum class Kind { argument, list, whole_file, image };
    struct Source {
        Kind kind;
        std::string value;
    };

    void declare_list_form();
    [[nodiscard]] ListForm list_form() const;
    [[nodiscard]] std::string_view list_flag() const noexcept;
    void declare_syntax(const std::string& flag, Syntax syntax, const std::string& help);
    void add_encodings(std::string_view names);
    void refuse_conflicts(const std::vector<Source>& sources) const;
    [[nodiscard]] Patterns collect(const std::vector<Source>& sources, Purpose purpose) const;
    [[nodiscard]] Patterns load(const Source& image) const;

    CommandLine& command_;
    std::vector<Source> sources_;
    Options options_;
    std::optional<std::size_t> max_table_bytes_;
    Spelling spelling_;
    std::string syntax_flag_;
    std::optional<std::string> wildcard_;
    ListForm form_;  ///< All but the columns and the separator, which are as typed below.
    std::optional<std::string> columns_;
    std::optional<std::string> separator_;
};

}  // namespace kmpdfa::tools
