// What the pattern arguments name, and how the tools speak of it.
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
    /// Each given pattern is compiled once for each of these, side by side.
    std::vector<Encoding> encodings{Encoding::utf8};
    bool encoded = false;  ///< Whether --encoding was given.
    bool all_text = true;  ///< Whether it is known that any choices are only of case.
    bool iupac = false;  ///< Whether --iupac was given.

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

    /// A class pattern as it was typed, or else its hex; nothing for a text, in whatever case.
    [[nodiscard]] std::optional<std::string> spelling(const Automaton& automaton,
                                                      std::size_t compiled) const;

    /// That, or else the text as it was before --encoding.
    [[nodiscard]] std::string given(const Automaton& automaton, std::size_t compiled) const;
};

/// When a search takes pieces in place of a table. Pieces hold back more of a stream.
enum class Fallback { when_cheaper, when_no_table_fits };

struct Patterns {
    detail::PatternList list{};        ///< In the command line's order, decoded and encoded...
    std::optional<Automaton> image{};  ///< ...or else what --table loaded.
    bool is_snapshot = false;          ///< Whether that was a snapshot.
    Options options{};                 ///< All but the limit on the table...
    std::optional<std::size_t> max_table_bytes{};  ///< ...which is here if it was given.
    Naming naming{};

    /// Whether a match may differ from its pattern by more than the case of ASCII letters.
    bool asks_for_class_patterns = false;

    /// Whole messages on what the user may have meant: for any search, for one that found nothing,
    /// and for a tool that makes a table and searches nothing.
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

    /// That of --layout, or else that of the image.
    [[nodiscard]] Layout layout() const noexcept;

    /// A message of the library, with its line in place of each pattern that came from a list.
    [[nodiscard]] std::string with_lines(std::string message) const;

    /// The automaton has the names, if there are any. Throws Error, in the tools' terms.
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
