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

/// What the pattern arguments name. For --table, these are the image's patterns and its case.
struct Patterns {
    std::vector<std::string> bytes{};  ///< In the command line's order, decoded and encoded.
    Options options{};
    std::optional<ByteOrder> utf16{};  ///< What --encoding made of them.
    std::optional<Automaton> image{};  ///< What --table loaded.

    /// That of --layout, or else that of the image.
    [[nodiscard]] Layout layout() const noexcept;

    /// Throws Error, with the tools' flags in its message.
    [[nodiscard]] Automaton compile() const { return compile(layout()); }
    [[nodiscard]] Automaton compile(Layout layout) const;
};

/// A pattern as the user would recognise it: as it was before --encoding.
std::string before_encoding(std::string_view pattern, std::optional<ByteOrder> utf16);

/// Turns a spelling into bytes.
using Decoder = std::string (*)(std::string_view);

/// Declares PATTERN, -e, -f, --pattern-bytes, --table, --hex, --escapes, --encoding, -i, --layout
/// and --max-table-bytes.
class PatternArguments {
public:
    explicit PatternArguments(CommandLine& command);
    PatternArguments(const PatternArguments&) = delete;

    /// Reads the files named, so call it once, inside CommandLine::run. The operands after PATTERN
    /// go to `other_operands`; without it they are an error.
    [[nodiscard]] Patterns read(std::vector<std::string>* other_operands = nullptr) const;

    /// The bytes of a text that is spelled and encoded as the patterns are. Throws ParseError.
    [[nodiscard]] std::string bytes_of(std::string_view text) const;

    [[nodiscard]] bool reads_standard_input() const noexcept;

private:
    enum class Kind { argument, list, whole_file, image };
    struct Source {
        Kind kind;
        std::string value;
    };

    [[nodiscard]] Decoder decoder() const noexcept;
    void refuse_conflicts(const std::vector<Source>& sources) const;

    CommandLine& command_;
    std::vector<Source> sources_;
    Options options_;
    std::optional<ByteOrder> utf16_;
    bool hex_ = false;
    bool escapes_ = false;
};

}  // namespace kmpdfa::tools
