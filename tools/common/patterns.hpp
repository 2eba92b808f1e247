// The patterns that a tool's arguments give, how to compile them, and how to show them to the user.
//
// A *given* pattern is one that the user wrote. It becomes one *compiled* pattern for each
// encoding, so the two have different indices.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <kmpdfa/automaton.hpp>

#include "file.hpp"
#include "origins.hpp"

namespace kmpdfa::tools {

/// From a compiled pattern back to what the user gave. It is cheap to copy.
struct Naming {
    /// Each given pattern is compiled once for each of these, with consecutive indices.
    std::vector<Encoding> encodings{Encoding::utf8};
    bool encoded = false;  ///< Whether --encoding was given.
    bool all_text = true;  ///< Whether the only choices are known to be those of case.
    bool iupac = false;    ///< Whether --iupac was given.

    /// Each given pattern as it was typed, with --iupac or with --wildcard in text; or else null.
    std::shared_ptr<const std::vector<std::string>> typed{};

    [[nodiscard]] std::size_t given_index(std::size_t compiled) const noexcept {
        return compiled / encodings.size();
    }
    [[nodiscard]] Encoding encoding_of(std::size_t compiled) const noexcept {
        return encodings[compiled % encodings.size()];
    }
    [[nodiscard]] bool seeks(Encoding encoding) const noexcept;
    [[nodiscard]] bool seeks_utf16() const noexcept {
        return seeks(Encoding::utf16le) || seeks(Encoding::utf16be);
    }

    /// How to show a class pattern: as it was typed, or else in hex. It is nothing for a pattern
    /// that is plain text, even if its case is ignored.
    [[nodiscard]] std::optional<std::string> spelling(const Automaton& automaton,
                                                      std::size_t compiled) const;

    /// The pattern's spelling(), or else its text as it was before --encoding.
    [[nodiscard]] std::string given(const Automaton& automaton, std::size_t compiled) const;
};

/// When a search takes pieces in place of a table. Pieces hold back more of a stream.
enum class Fallback { when_cheaper, when_no_table_fits };

struct Patterns {
    detail::PatternList list{};        ///< In the command line's order, decoded and encoded...
    std::optional<Automaton> saved{};  ///< ...or else what --table loaded.
    bool is_snapshot = false;          ///< Whether that was a snapshot.
    Options options{};                 ///< All but the limit on the table...
    std::optional<std::size_t> max_table_bytes{};  ///< ...which is here if it was given.
    Naming naming{};

    /// Whether a match may differ from its pattern by more than the case of ASCII letters.
    bool asks_for_class_patterns = false;

    /// Notes on what the user may have meant. The first are printed for any search, the second
    /// after a search that found nothing, and the third by a tool that only makes a table.
    std::vector<std::string> notes_if_searched{};
    std::vector<std::string> notes_if_unmatched{};
    std::vector<std::string> notes_if_unsearched{};

    /// By given pattern, or empty if no list has a name column. A pattern that has no name there,
    /// such as one after -e, has an empty one.
    std::vector<std::string> names{};

    /// By given pattern, or empty if no list has a replacement column. Each is what
    /// PatternArguments::bytes_of() makes of its column, so it is in the first encoding. A pattern
    /// that came from no list has none.
    std::vector<std::optional<std::string>> replacements{};

    std::vector<ListOrigin> lists{};  ///< Its indices are those of the given patterns.

    /// Opens the image or the snapshot in `file`, which is at `path`. Throws ParseError.
    static Patterns of_table(const std::string& path, const File& file, Options options,
                             std::optional<std::size_t> max_table_bytes);

    [[nodiscard]] std::size_t count() const noexcept;

    /// Whether the failure layout can hold them.
    [[nodiscard]] bool is_literal() const;

    /// The layout that --layout names, or else that of the file after --table, or else `automatic`.
    [[nodiscard]] Layout layout() const noexcept;

    /// Rewords a message of the library, so that a pattern from a list is named by its line.
    [[nodiscard]] std::string with_lines(std::string message) const;

    /// Compiles the patterns, with any names. Throws Error, whose message names the tools' flags.
    [[nodiscard]] Automaton compile() const { return compile(layout()); }
    [[nodiscard]] Automaton compile(Layout layout) const;

    /// The same for a tool that only searches. Unless a layout or a limit asks for a table, class
    /// patterns may be compiled to pieces, as `fallback` says.
    [[nodiscard]] Automaton compile_for_search(Fallback fallback) const;
};

/// Throws ParseError if `flag`, which tells words or lines apart, was given with patterns in
/// UTF-16.
void refuse_with_utf16(const std::string& flag, const Naming& naming);

/// Whether `text` has a UTF-8 character past ASCII that --unicode-case would fold.
bool has_unicode_case(std::string_view text);

/// "`what` over the limit of N bytes (M MiB)".
std::string over_limit(std::string_view what, std::size_t limit);

}  // namespace kmpdfa::tools
