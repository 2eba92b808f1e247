// The one way in which all the tools name patterns.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/automaton.hpp>

#include "command_line.hpp"
#include "parse/unicode.hpp"

namespace kmpdfa::tools {

/// What the pattern arguments name. For --table, these are the image's patterns and options,
/// but for a --layout that asks for another.
struct Patterns {
    std::vector<std::string> bytes{};  ///< In the command line's order, decoded and encoded.
    Options options{};
    std::optional<ByteOrder> utf16{};  ///< What --encoding made of them.
    std::optional<Automaton> image{};  ///< What --table loaded.

    /// Throws Error, with the tools' flags in its message.
    [[nodiscard]] Automaton compile() const { return compile(options.layout); }
    [[nodiscard]] Automaton compile(Layout layout) const;
};

/// A pattern as the user would recognise it: as it was before --encoding.
std::string before_encoding(std::string_view pattern, std::optional<ByteOrder> utf16);

/// Declares PATTERN, -e, -f, --pattern-bytes, --table, --hex, --escapes, --encoding, -i, --layout
/// and --max-table-bytes.
class PatternArguments {
public:
    explicit PatternArguments(CommandLine& command);
    PatternArguments(const PatternArguments&) = delete;

    /// Reads the files named, so call it once, inside CommandLine::run. The operands after PATTERN
    /// go to `other_operands`; without it they are an error.
    [[nodiscard]] Patterns read(std::vector<std::string>* other_operands = nullptr) const;

    [[nodiscard]] bool reads_standard_input() const noexcept;

private:
    enum class Kind { argument, list, whole_file, image };
    struct Source {
        Kind kind;
        std::string value;
    };

    void refuse_conflicts(const std::vector<Source>& sources) const;

    CommandLine& command_;
    std::vector<Source> sources_;
    Options options_;
    std::optional<ByteOrder> utf16_;
    bool hex_ = false;
    bool escapes_ = false;
};

}  // namespace kmpdfa::tools
